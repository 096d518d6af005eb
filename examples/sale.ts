// A whole sale through the typed client, on the sandbox's chain: start `wicket serve`, then run this file.
import * as spl from '@solana/spl-token';
import { Connection, Keypair, SystemProgram } from '@solana/web3.js';
import { associatedAddress, formatAmount, instructions, totalsOf, WicketClient } from 'wicket';

const connection = new Connection(process.argv[2] ?? 'http://127.0.0.1:8080/sandbox/rpc', 'confirmed');
const wicket = new WicketClient(connection);
const [seller, buyer, mint] = [Keypair.generate(), Keypair.generate(), Keypair.generate()];
for (const { publicKey } of [seller, buyer]) await connection.requestAirdrop(publicKey, 5_000_000_000);

// A token of six decimals, with 1,000 in the seller's wallet.
const TOKEN = 1_000_000n;
const token = { mint: mint.publicKey, program: spl.TOKEN_PROGRAM_ID };
await connection.requestAirdrop(token.mint, 100_000_000);
await wicket.send(mint, [
  SystemProgram.allocate({ accountPubkey: token.mint, space: spl.MINT_SIZE }),
  SystemProgram.assign({ accountPubkey: token.mint, programId: token.program }),
  spl.createInitializeMint2Instruction(token.mint, 6, seller.publicKey, null),
]);
await wicket.send(seller, [
  instructions.createAssociated(seller.publicKey, seller.publicKey, token),
  spl.createMintToInstruction(token.mint, associatedAddress(seller.publicKey, token), seller.publicKey, 1000n * TOKEN),
]);

// Ten seats of 100 tokens each. Ten lamports a base unit is 0.01 SOL a token.
const setup = await wicket.draftSale(seller.publicKey, {
  mint: token.mint,
  treasury: seller.publicKey,
  tiers: [{ name: 'main', seats: 10, limit: 100n * TOKEN, price: { payment: 10n, tokens: 1n } }],
  allowRegistration: true,
  deposit: 1000n * TOKEN,
});
await wicket.send(seller, setup);

const view = await wicket.getSale(setup.address);
await wicket.send(buyer, wicket.draftPurchase(view, await wicket.getBuyer(view.sale, buyer.publicKey), 25n * TOKEN));

await wicket.send(seller, await wicket.draftSellerAction(view, { kind: 'end' }));
const swept = await wicket.sweep(setup.address, seller);
await wicket.send(seller, await wicket.draftSellerAction(swept.view, { kind: 'close' }));

const { raised, buyers } = totalsOf(swept.view, swept.tickets);
console.log(`Raised ${formatAmount(raised, view.currency)} from ${buyers} buyer.`);
