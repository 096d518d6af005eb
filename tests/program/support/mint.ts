import * as spl from '@solana/spl-token';
import { SystemProgram } from '@solana/web3.js';
import { associatedAddress, instructions } from '../../../bot/sale/index.ts';
import { extensionsFor, type MintExtensions } from '../../../bot/sandbox/chain/mint-extensions.ts';
import { remembered, vm } from './vm.ts';

export interface MintOptions {
  decimals?: number;
  /** Makes it a Token-2022 mint, even when empty. */
  extensions?: MintExtensions;
  /** Points the mint at itself for metadata. */
  named?: boolean;
}

function createAccount(address, space, programId) {
  const lamports = Number(vm.rent(space));
  return SystemProgram.createAccount({
    fromPubkey: vm.outsider,
    newAccountPubkey: address,
    space,
    lamports,
    programId,
  });
}

/** A token, and what its issuer and its holders can do with it. */
export class Mint {
  mint = vm.address();
  issuer = vm.wallet();
  program;
  decimals;

  constructor(options: MintOptions = {}) {
    this.#create(options);
  }

  #create({ decimals = 6, extensions, named }: MintOptions) {
    this.program = extensions ? spl.TOKEN_2022_PROGRAM_ID : spl.TOKEN_PROGRAM_ID;
    this.decimals = decimals;
    const wanted = extensionsFor(this.mint, this.issuer, extensions ?? {});
    const pointer = spl.createInitializeMetadataPointerInstruction(
      this.mint,
      this.issuer,
      this.mint,
      spl.TOKEN_2022_PROGRAM_ID,
    );
    if (named) wanted.push([spl.ExtensionType.MetadataPointer, pointer]);
    vm.send(
      createAccount(this.mint, spl.getMintLen(wanted.map(([type]) => type)), this.program),
      ...wanted.map(([, instruction]) => instruction),
      spl.createInitializeMint2Instruction(this.mint, decimals, this.issuer, this.issuer, this.program),
    );
  }

  get state() {
    return spl.unpackMint(this.mint, vm.account(this.mint), this.program);
  }

  accountOf = remembered((owner) => associatedAddress(owner, this));

  balanceOf(owner) {
    return vm.tokens(this.accountOf(owner));
  }

  open(owner, amount = 0n) {
    vm.send(instructions.createAssociated(vm.outsider, owner, this));
    if (amount > 0n) this.mintTo(this.accountOf(owner), amount);
    return this.accountOf(owner);
  }

  /** An account of the owner other than the associated one. */
  openAnother(owner) {
    const address = vm.address();
    vm.send(
      createAccount(address, spl.getAccountLenForMint(this.state), this.program),
      spl.createInitializeAccount3Instruction(address, this.mint, owner, this.program),
    );
    return address;
  }

  mintTo(account, amount) {
    vm.send(spl.createMintToInstruction(this.mint, account, this.issuer, amount, [], this.program));
  }

  freeze(account) {
    vm.send(spl.createFreezeAccountInstruction(account, this.mint, this.issuer, [], this.program));
  }

  thaw(account) {
    vm.send(spl.createThawAccountInstruction(account, this.mint, this.issuer, [], this.program));
  }

  setPaused(paused) {
    vm.send(
      (paused ? spl.createPauseInstruction : spl.createResumeInstruction)(this.mint, this.issuer, [], this.program),
    );
  }

  /** In force two epochs from now. */
  setFee(bps, maximum = 2n ** 64n - 1n) {
    vm.send(spl.createSetTransferFeeInstruction(this.mint, this.issuer, [], bps, maximum));
  }

  freezeByDefault(frozen = true) {
    const state = frozen ? spl.AccountState.Frozen : spl.AccountState.Initialized;
    vm.send(spl.createUpdateDefaultAccountStateInstruction(this.mint, state, this.issuer));
  }

  /** As the permanent delegate. */
  seize(account, amount) {
    vm.send(spl.createBurnInstruction(account, this.mint, this.issuer, amount, [], this.program));
  }

  /** As the permanent delegate and close authority: burns what `holders` have, and gives it back under new rules. */
  remake(options: MintOptions, holders) {
    const amounts = holders.map((account) => vm.tokens(account));
    holders.forEach((account, at) => this.seize(account, amounts[at]));
    vm.send(spl.createCloseAccountInstruction(this.mint, vm.outsider, this.issuer, [], this.program));
    this.#create(options);
    holders.forEach((account, at) => this.mintTo(account, amounts[at]));
  }

  burn(owner) {
    vm.send(
      spl.createBurnInstruction(this.accountOf(owner), this.mint, owner, this.balanceOf(owner), [], this.program),
    );
  }

  close(owner) {
    vm.send(spl.createCloseAccountInstruction(this.accountOf(owner), vm.outsider, owner, [], this.program));
  }

  demandMemo(owner) {
    const account = this.accountOf(owner);
    vm.send(
      spl.createReallocateInstruction(account, vm.outsider, [spl.ExtensionType.MemoTransfer], owner),
      spl.createEnableRequiredMemoTransfersInstruction(account, owner),
    );
    return { address: account, demandsMemo: true };
  }
}
