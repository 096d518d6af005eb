export interface GlobalOptions {
  url?: string;
  keypair?: string;
  multisig?: string;
  config?: string;
  programId?: string;
  json?: boolean;
  yes?: boolean;
}
