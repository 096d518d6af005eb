import type { Connection } from '@solana/web3.js';

export interface Cluster {
  name: 'mainnet' | 'devnet' | 'testnet' | 'local';
  /** The CAIP-2 id that Actions announce: `solana:` and the start of the genesis hash. */
  chainId: string;
}

const PUBLIC_CLUSTERS: Record<string, Cluster['name']> = {
  'solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp': 'mainnet',
  'solana:EtWTRABZaYq6iMfeYKouRu166VU2xqa1': 'devnet',
  'solana:4uhcVJyU9pJkvQyS88uRDiswHXSCkY3z': 'testnet',
};

export async function identifyCluster(connection: Connection): Promise<Cluster> {
  const chainId = `solana:${(await connection.getGenesisHash()).slice(0, 32)}`;
  return { name: PUBLIC_CLUSTERS[chainId] ?? 'local', chainId };
}
