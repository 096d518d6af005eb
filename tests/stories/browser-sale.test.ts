import { type Connection, PublicKey } from '@solana/web3.js';
import { approveFrom, draftSale } from '../../scripts/sandbox-visit.ts';
import { describeInBrowser, DESKTOP, PHONE } from '../support/browser.ts';
import { inSandbox, STORY_TIMEOUT_MS } from '../support/browser-sandbox.ts';
import { SOL } from '../support/chain.ts';

/** What a wallet has gained since the sandbox stocked it, leaving network fees and its token account's rent aside. */
async function outcomeOf(connection: Connection, wallet: PublicKey, mint: string) {
  let fees = 0;
  for (const { signature } of await connection.getSignaturesForAddress(wallet)) {
    const { meta, transaction } = await connection.getTransaction(signature, { maxSupportedTransactionVersion: 1 });
    if (transaction.message.staticAccountKeys[0].equals(wallet)) fees += meta.fee;
  }
  const [{ account }] = (await connection.getParsedTokenAccountsByOwner(wallet, { mint: new PublicKey(mint) })).value;
  const lamports = BigInt((await connection.getBalance(wallet)) + fees) - 100n * SOL;
  return {
    lamports,
    accountRent: BigInt(account.lamports),
    tokens: account.data.parsed.info.tokenAmount.uiAmountString,
  };
}

async function wholeSale({ visit, connection, walletOf, mintOf }) {
  await draftSale(visit);
  const summary = await (await visit.sees(/Raises at most 10 SOL/)).innerText();
  const botFees = BigInt(/0\.(\d+) SOL pays my transaction fees/.exec(summary)[1].padEnd(9, '0'));
  expect(await approveFrom(visit, 'Sign in your wallet', 'Sign', 'Signed')).toMatch(/DEMO\s+-10,000/);
  await visit.sees(/is on the chain/);

  for (const buyer of ['Buyer A', 'Buyer B']) {
    await visit.play(buyer, 'Community');
    expect(await approveFrom(visit, 'Register', 'Register', 'You are on the whitelist')).toMatch(buyer);
  }
  await visit.sees(/2 of 10 seats taken/);
  await visit.takeHint('Skip to the start');
  await visit.sees(/is open!/);

  const tab = await visit.follow('Buy DEMO');
  await tab.connect();
  await tab.page.locator('input[name=amount]').fill('1000');
  await (await tab.press('Buy')).getByRole('button', { name: 'Reject' }).click();
  expect(await tab.approve('Buy', 'Purchase complete')).toMatch(/DEMO\s+\+1,000/);
  await tab.page.close();
  await visit.play('Buyer A', 'Community');
  await approveFrom(visit, 'Buy DEMO', 'Buy', 'Purchase complete', '250.5');
  await visit.page.getByRole('region', { name: 'Buyer A’s wallet' }).getByText('250.5').waitFor();

  await visit.takeHint('Skip to the end');
  await visit.sees(/has ended.*1,250.5 of 10,000 DEMO sold/s);
  await visit.takeHint('Read the report');
  await visit.sees(/1\.2505 SOL of proceeds.*8,749\.5 DEMO unsold/s);
  await visit.tap('Close the sale');
  await approveFrom(visit, 'Sign in your wallet', 'Sign', 'Signed');

  const [seller, a, b] = await Promise.all(
    ['Seller', 'Buyer A', 'Buyer B'].map((name) => outcomeOf(connection, walletOf(name), mintOf('DEMO'))),
  );
  expect(seller).toMatchObject({ lamports: 1_250_500_000n - botFees, tokens: '998749.5' });
  expect(a).toMatchObject({ lamports: -250_500_000n - a.accountRent, tokens: '250.5' });
  expect(b).toMatchObject({ lamports: -SOL - b.accountRent, tokens: '1000' });
}

async function guidedSale({ visit, connection, walletOf, mintOf }) {
  const { page } = visit;
  await page.getByRole('button', { name: 'Wallets and clock' }).click();
  await page.getByRole('button', { name: 'Get PUSD' }).click();
  await page.getByRole('region', { name: 'Seller’s wallet' }).getByText('PUSD').waitFor();

  for (const hint of ['Send /newsale', /Simple/, 'Send its address']) await visit.takeHint(hint);
  await visit.talk([/Which token/, { tap: /PUSD/ }], [/What does one PUSD cost/, 'cheap']);
  await visit.sees(/⚠️.*What does one PUSD cost/s);
  for (const hint of [/“0.001”/, /“10”/, /“1000”/, /Anyone/, /In 1 hour/, /After 24 hours/]) await visit.takeHint(hint);
  await visit.hint.getByText('pick Community').waitFor();
  await visit.talk([/Use the keys below/, { share: 'Community' }]);
  await visit.hint.getByText('Tap Sign').waitFor();
  await approveFrom(visit, 'Sign in your wallet', 'Sign', 'Signed');

  await visit.takeHint('Play Buyer A');
  await approveFrom(visit, 'Register', 'Register', 'You are on the whitelist');
  await visit.takeHint('Skip to the start');
  await visit.hint.getByText('The sale is open').waitFor();
  await approveFrom(visit, 'Buy PUSD', 'Buy', 'Purchase complete', '400');
  await visit.takeHint('Skip to the end');
  await visit.takeHint('Read the report');
  await visit.sees(/0\.4 SOL of proceeds.*9,600 PUSD unsold/s);

  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  expect(await outcomeOf(connection, walletOf('Buyer A'), mintOf('PUSD'))).toMatchObject({
    lamports: -400_000_000n,
    tokens: '10400',
  });
  expect((await outcomeOf(connection, walletOf('Seller'), mintOf('PUSD'))).tokens).toBe('9600');
}

describeInBrowser('a whole sale in the browser', () => {
  test(
    'of a Token-2022 mint, on a desktop, ends on exact balances',
    () => inSandbox(DESKTOP, {}, wholeSale),
    STORY_TIMEOUT_MS,
  );

  test(
    'of a classic mint, on a phone, by following the hints',
    () => inSandbox(PHONE, {}, guidedSale),
    STORY_TIMEOUT_MS,
  );
});
