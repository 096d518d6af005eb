// An Action as the guides write one: each request fetches its accounts and a blockhash, and uses Anchor's builder.
// It is given every advantage short of a cache: no framework, guards or jobs, parallel calls and unlimited sockets.
import { readFileSync } from 'node:fs';
import { Agent, type IncomingMessage } from 'node:http';
import { Program } from '@coral-xyz/anchor';
import { ACTIONS_CORS_HEADERS } from '@solana/actions';
import { createAssociatedTokenAccountIdempotentInstruction, getAssociatedTokenAddressSync } from '@solana/spl-token';
import { ComputeBudgetProgram, Connection, PublicKey, Transaction } from '@solana/web3.js';
import BN from 'bn.js';
import { assetPath } from '../../bot/assets.ts';
import type { WicketIdl } from '../../bot/sale/index.ts';
import { cpuMs, expose } from '../rig/child.ts';
import { bodyOf, listen } from '../rig/listen.ts';

type Wicket = Program<WicketIdl>;

async function describe(program: Wicket, address: PublicKey): Promise<object> {
  const { schedule, paused } = await program.account.sale.fetch(address);
  const href = `/api/actions/${address.toBase58()}/buy?amount={amount}`;
  return {
    type: 'action',
    icon: 'http://127.0.0.1/icon.png',
    title: 'Wif sale',
    description: 'Buy WIF for SOL.',
    label: 'Buy',
    disabled: paused !== 0 || schedule.saleStart.gt(new BN(Date.now() / 1000)),
    links: { actions: [{ type: 'transaction', label: 'Buy', href, parameters: [{ name: 'amount' }] }] },
  };
}

async function purchase(program: Wicket, address: PublicKey, buyer: PublicKey, tokens: string): Promise<object> {
  const { connection } = program.provider;
  const derive = (label: string, ...keys: PublicKey[]): PublicKey =>
    PublicKey.findProgramAddressSync([Buffer.from(label), ...keys.map((key) => key.toBuffer())], program.programId)[0];
  const ticketAddress = derive('ticket', address, buyer);
  const [sale, ticket, wallet, blockhash] = await Promise.all([
    program.account.sale.fetch(address),
    program.account.ticket.fetch(ticketAddress),
    connection.getAccountInfo(buyer),
    connection.getLatestBlockhash(),
  ]);
  const { mint, program: tokenProgram, decimals } = sale.token;
  const { price, limit } = sale.tiers[ticket.tier]!;
  const amount = new BN(tokens).mul(new BN(10).pow(new BN(decimals)));
  const maxCost = amount.mul(price.payment).add(price.tokens).subn(1).div(price.tokens);
  if (ticket.bought.add(amount).gt(limit)) throw new Error('That is over the limit.');
  if (maxCost.gt(new BN(wallet?.lamports ?? 0))) throw new Error('The wallet has too little SOL.');

  const buyerTokens = getAssociatedTokenAddressSync(mint, buyer, false, tokenProgram);
  const paymentToken = { paymentMint: null, paymentProgram: null };
  const buy = await program.methods
    .ticketBuy({ amount, maxCost, createdSlot: sale.createdSlot })
    .accountsPartial({
      purchase: { buyer, sale: address, ticket: ticketAddress, paymentToken, buyerPayment: null, ticketPayment: null },
      ...{ mint, tokenProgram, buyerTokens, vault: null, memoProgram: null },
      ticketTokens: derive('tokens', ticketAddress),
    })
    .instruction();
  const transaction = new Transaction({ feePayer: buyer, ...blockhash }).add(
    ComputeBudgetProgram.setComputeUnitLimit({ units: 100_000 }),
    ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 1000 }),
    createAssociatedTokenAccountIdempotentInstruction(buyer, buyerTokens, buyer, mint, tokenProgram),
    buy,
  );
  const bytes = transaction.serialize({ requireAllSignatures: false, verifySignatures: false });
  return { type: 'transaction', transaction: bytes.toString('base64'), message: `Buy ${tokens} WIF.` };
}

async function answer(program: Wicket, request: IncomingMessage): Promise<object> {
  const { pathname, searchParams } = new URL(request.url ?? '', 'http://127.0.0.1');
  const sale = new PublicKey(pathname.split('/')[3] ?? '');
  if (request.method === 'GET') return describe(program, sale);
  const { account } = JSON.parse(await bodyOf(request)) as { account: string };
  return purchase(program, sale, new PublicKey(account), searchParams.get('amount') ?? '');
}

async function start(rpcUrl: string): Promise<number> {
  const httpAgent = new Agent({ keepAlive: true, maxFreeSockets: Infinity });
  const connection = new Connection(rpcUrl, { commitment: 'confirmed', httpAgent });
  const idl = JSON.parse(readFileSync(assetPath('programs/artifacts/wicket.json'), 'utf8')) as WicketIdl;
  const program = new Program<WicketIdl>(idl, { connection });
  const { port } = await listen((request, response) => {
    const send = (status: number, value: object): void => {
      const body = JSON.stringify(value);
      response.writeHead(status, { ...ACTIONS_CORS_HEADERS, 'Content-Length': Buffer.byteLength(body) }).end(body);
    };
    answer(program, request).then(
      (value) => send(200, value),
      (error: unknown) => send(400, { message: String(error) }),
    );
  });
  return port;
}

const api = { start, cpuMs };
export type TextbookApi = typeof api;
expose(api);
