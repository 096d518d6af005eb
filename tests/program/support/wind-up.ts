import { build, type Scene } from './scene.ts';
import { DAY, vm } from './vm.ts';

/** Closes the sale from wherever it stands, and expects nothing to be left in any of its accounts. */
export function windUp(scene: Scene) {
  const { escrowed, schedule } = scene.sale;
  if (schedule.saleEnd === null || vm.clock.now < schedule.saleEnd) vm.send(build.end(scene.sale));
  if (escrowed && scene.ledger.outcome === 'pending') scene.conclude();
  vm.at(vm.clock.now + 4000 * DAY);
  for (const buyer of scene.buyers.filter(scene.ticket)) {
    const { paid, settled, filled, released } = scene.ticket(buyer);
    if (escrowed && paid > 0n && !settled) vm.send(scene.settle(buyer));
    else if (released < filled) vm.send(scene.release(buyer));
    vm.send(scene.sweep(buyer));
  }
  vm.send(scene.close());
  expectNothingLeft(scene);
}

export function expectNothingLeft(scene: Scene) {
  const { address, ledger, budget, vault } = scene.sale;
  const ofTickets = scene.buyers.flatMap((buyer) => [
    scene.ticketOf(buyer),
    scene.tokensOf(buyer),
    scene.paymentOf(buyer),
  ]);
  expect([address, ledger, budget, vault, ...ofTickets].filter((account) => vm.lamports(account) > 0n)).toEqual([]);
}
