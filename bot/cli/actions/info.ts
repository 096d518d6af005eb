import { writeFile } from 'node:fs/promises';
import { checkAccount, readAddress } from '../../input/address.ts';
import { writeCsv } from '../../input/csv.ts';
import { valueOf } from '../../input/reading.ts';
import type { Snapshot } from '../../sale/index.ts';
import type { Cli } from '../context.ts';
import { fileFailure } from '../files.ts';
import { counted } from '../help.ts';
import { saleJson, saleText } from '../report/sale.ts';
import { ticketJson, ticketText } from '../report/ticket.ts';
import { addressArgument, connect, openSale } from '../session.ts';

const EXPORTED = ['wallet', 'tier', 'limit', 'bought', 'paid', 'filled', 'refund', 'released'];

/** The sale with its tickets in the order of their wallets, since nodes return them in any. */
async function snapshotOf(cli: Cli, sale: string): Promise<Snapshot> {
  const { wicket, view } = await openSale(cli, sale);
  const snapshot = await wicket.getSnapshot(view.sale.address);
  const keyed = snapshot.tickets.map((ticket) => ({ ticket, key: ticket.buyer.toBase58() }));
  return { ...snapshot, tickets: keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ ticket }) => ticket) };
}

export async function showSale(cli: Cli, sale: string): Promise<void> {
  const snapshot = await snapshotOf(cli, sale);
  cli.print(saleJson(snapshot), saleText(snapshot));
}

export async function showUser(cli: Cli, sale: string, walletText: string): Promise<void> {
  const { wicket, view } = await openSale(cli, sale);
  const wallet = await addressArgument(wicket, walletText, 'treasury', 'Wallet');
  const { ticket } = await wicket.getBuyer(view.sale, wallet);
  const json = { sale: view.sale.address, wallet, registered: ticket !== null };
  if (ticket) cli.print({ ...json, ...ticketJson(view, ticket) }, ticketText(view, ticket));
  else cli.print(json, `${wallet.toBase58()} has no ticket in this sale.`);
}

export async function showSales(cli: Cli, addressText?: string): Promise<void> {
  const address = addressText === undefined ? await cli.wallet() : valueOf(readAddress(addressText));
  const wicket = await connect(cli);
  const isMint = checkAccount('mint', address, await wicket.connection.getAccountInfo(address)).kind === 'value';
  const sales = await wicket.listSales(isMint ? { mint: address } : { seller: address });
  const held = isMint ? [] : await wicket.listTickets(address);
  const lines = [
    ...sales.map(
      (sale) => `${sale.address.toBase58()} sells ${sale.token.mint.toBase58()} for ${sale.seller.toBase58()}`,
    ),
    ...held.map(({ sale }) => `${sale.toBase58()} has a ticket of this wallet`),
  ];
  cli.print(
    {
      sales: sales.map((sale) => ({ sale: sale.address, mint: sale.token.mint, seller: sale.seller })),
      ticketsIn: held.map(({ sale }) => sale),
    },
    lines.join('\n') || 'No sales.',
  );
}

export async function exportBuyers(cli: Cli, sale: string, flags: { all?: boolean; output?: string }): Promise<void> {
  const { view, tickets } = await snapshotOf(cli, sale);
  const { buyers: gone } = view.ledger.closed;
  if (gone > 0) cli.note(`warning: this leaves out ${counted(gone, 'buyer')} whose ticket has closed.`);
  const rows = tickets.filter(({ bought }) => flags.all || bought > 0n).map((ticket) => ticketJson(view, ticket));
  const csv = writeCsv([EXPORTED, ...rows.map((row) => EXPORTED.map((column) => row[column]))]);
  const { output } = flags;
  if (output === undefined) return cli.print(rows, csv.replaceAll('\r\n', '\n').trimEnd());
  await writeFile(output, csv, { flag: 'wx' }).catch((error: unknown) => {
    throw new Error(`Cannot write ${output}: ${fileFailure(error)}.`, { cause: error });
  });
  cli.print(
    { sale: view.sale.address, file: output, rows: rows.length },
    `Wrote ${counted(rows.length, 'row')} to ${output}.`,
  );
}
