// The program is upgraded under sales that are under way, and each release's client finishes them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import bs58 from 'bs58';
import { Account, LiteSvm } from 'litesvm/dist/internal.js';
import { assetPath, programPath } from '../../bot/assets.ts';
import { PROGRAM_ID } from '../../bot/sale/index.ts';

const RECORDINGS = assetPath('tests/fixtures/transactions');

test.each(readdirSync(RECORDINGS))(
  'the transactions of %s leave every account as that release’s program did',
  (file) => {
    const { sales, accounts, transactions } = JSON.parse(readFileSync(join(RECORDINGS, file), 'utf8'));
    const svm = new LiteSvm();
    svm.setBlockhashCheck(false);
    svm.addProgram(PROGRAM_ID.toBytes(), readFileSync(programPath()));
    for (const [address, { before }] of Object.entries(accounts).filter(([, account]) => account.before)) {
      const [data, owner] = [Buffer.from(before.data, 'base64'), bs58.decode(before.owner)];
      svm.setAccount(bs58.decode(address), new Account(BigInt(before.lamports), data, owner, false, 2n ** 64n - 1n));
    }

    for (const { slot, time, wire } of transactions) {
      svm.setClock(Object.assign(svm.getClock(), { slot: BigInt(slot), unixTimestamp: BigInt(time) }));
      const result = svm.sendLegacyTransaction(Buffer.from(wire, 'base64'));
      expect('err' in result ? result.toString() : null).toBeNull();
    }

    for (const [address, { after }] of Object.entries(accounts)) {
      const found = svm.getAccount(bs58.decode(address));
      const now = found?.lamports() ? [Number(found.lamports()), Buffer.from(found.data()).toString('base64')] : null;
      expect([address, now]).toEqual([address, after && [after.lamports, after.data]]);
    }
    expect(sales.map((sale) => [Boolean(accounts[sale].before), accounts[sale].after])).toEqual(
      Array(8).fill([true, null]),
    );
  },
);
