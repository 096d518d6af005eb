import { exitRefusal } from '../../bot/sale/index.ts';
import { build, CREATED, escrowed, instant, into, START, TIER } from './support/scene.ts';
import { altered, DAY, expectRefusal, SOL, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const END = START + 10 * DAY;
const sale = (options = {}) => escrowed({ times: { saleEnd: END }, ...options });

/** The program's answer, which must be the client's too. */
function exitAt(s, buyer, time) {
  vm.at(time);
  const foreseen = exitRefusal(s.view, s.ticket(buyer))?.code ?? 'ok';
  const result = vm.attempt(s.exit(buyer));
  expect(foreseen).toBe(result);
  return result;
}

describe.each([
  ['SOL', undefined],
  ['a token', {}],
])('paid in %s', (_, payment) => {
  test('a payment that a seller locks until the year 9999 comes back whole', () => {
    const s = sale({ payment });
    const buyer = s.listed();
    vm.send(
      build.amend(s.sale, { saleEnd: 253_402_300_799 }),
      build.start(s.sale, s.seller, 'sale'),
      s.buy(buyer, 70n),
    );
    expect(exitAt(s, buyer, CREATED)).toBe('ok');
    expect([s.funds(buyer), s.ticket(buyer).bought, s.ticket(buyer).paid]).toEqual([SOL, 0n, 0n]);
    expect(exitAt(s, buyer, CREATED)).toBe('nothingToExit');
  });

  test('a buyer who has exited may buy the whole limit again, and counts only for that', () => {
    const s = sale({ payment, escrow: { allowExit: true }, deposit: 10_000n });
    const [back, gone] = s.buyersOf(TIER.limit, TIER.limit);
    vm.send(s.exit(back), s.exit(gone), s.buy(back, TIER.limit));
    windUp(s);
    expect([back, gone].map((buyer) => [s.token.balanceOf(buyer), SOL - s.funds(buyer)])).toEqual([
      [10_000n, 10_000_000n],
      [0n, 0n],
    ]);
  });

  test('an exit writes only the buyer’s own accounts', () => {
    const s = sale({ payment, escrow: { allowExit: true } });
    const [buyer] = s.buyersOf(1n);
    const own = [buyer, s.ticketOf(buyer), ...(payment ? [s.payment.accountOf(buyer), s.paymentOf(buyer)] : [])];
    expect(s.exit(buyer).keys.flatMap(({ pubkey, isWritable }) => (isWritable ? [pubkey] : []))).toEqual(own);
  });
});

test.each([
  ['while the end is more than 30 days away', {}, START + 40 * DAY, START + 10 * DAY],
  ['until an hour before the end if the seller offers it', { allowExit: true }, END, END - 3600],
])('a buyer may exit %s', (_, escrow, saleEnd, deadline) => {
  const s = sale({ escrow, times: { saleEnd } });
  const [early, late] = s.buyersOf(1n, 1n);
  expect([exitAt(s, early, deadline - 1), exitAt(s, late, deadline), exitAt(s, late, saleEnd)]).toEqual([
    'ok',
    'exitNotAllowed',
    'saleEnded',
  ]);
});

describe('a pause', () => {
  function paused() {
    const s = sale();
    const [buyer] = s.buyersOf(1n);
    vm.send(build.setPaused(s.sale, true));
    vm.at(START + DAY - 10);
    return { s, buyer };
  }

  test.each([[[]], [[true]], [[false, true]]])('of a day opens the exit, even after setting it to %j', (changes) => {
    const { s, buyer } = paused();
    for (const change of changes) vm.send(build.setPaused(s.sale, change));
    expect([exitAt(s, buyer, START + DAY - 1), exitAt(s, buyer, START + DAY)]).toEqual(['exitNotAllowed', 'ok']);
  });

  test('that has ended counts for nothing, then or in the next', () => {
    const { s, buyer } = paused();
    vm.send(build.setPaused(s.sale, false));
    expect(exitAt(s, buyer, START + 2 * DAY)).toBe('exitNotAllowed');
    vm.send(build.setPaused(s.sale, true));
    expect([exitAt(s, buyer, START + 3 * DAY - 1), exitAt(s, buyer, START + 3 * DAY)]).toEqual([
      'exitNotAllowed',
      'ok',
    ]);
  });
});

test('nobody takes another’s payment, to another account, or by another sale’s terms', () => {
  const [s, lenient] = [sale({ payment: {} }), sale({ escrow: { allowExit: true } })];
  const [buyer, thief] = s.buyersOf(1n, 1n);
  expectRefusal(altered(s.exit(buyer), s.sale.address, lenient.sale.address), 'foreignTicket');
  expectRefusal(altered(build.allowExit(s.sale), s.seller, thief), 'notSeller');
  vm.send(build.allowExit(s.sale));
  expectRefusal(altered(s.exit(buyer), buyer, thief), 'notTicketOwner');
  expectRefusal(altered(s.exit(buyer), buyer, { isSigner: false }), 'AccountNotSigner');
  expectRefusal(s.exit(buyer, into(s.payment.accountOf(thief))), 'wrongRecipient');
  expectRefusal(altered(s.exit(thief), s.paymentOf(thief), s.paymentOf(buyer)), 'wrongAccount');
});

test('an instant sale has no exit', () => {
  const s = instant({ times: { saleEnd: START + 99 * DAY } });
  const [buyer] = s.buyersOf(1n);
  expectRefusal(build.allowExit(s.sale), 'notEscrowed');
  expect(exitAt(s, buyer, START)).toBe('notEscrowed');
});
