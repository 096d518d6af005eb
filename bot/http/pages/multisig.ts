// A signing link's transaction as text that a multisig imports.
import { PublicKey } from '@solana/web3.js';
import { html } from 'hono/html';
import { readAddress, valueOf } from '../../input/index.ts';
import { importableOf } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { PROPOSAL_SECONDS, type SignRequest } from '../../store/sign-requests.ts';
import { explained } from '../errors.ts';
import { nextTransaction } from '../sign/transactions.ts';
import { addressRow, card, type Content, type Html, note, paragraph, time } from './parts.ts';

const HEADING = 'Propose it in a multisig';
const TOO_LONG =
  'This is too long for Squads to propose in one transaction. Use a tool with transaction buffers, or ask the bot ' +
  'for a sale with fewer tiers and add badges afterwards.';

export const multisigPath = ({ token }: SignRequest): string => `/sign/${token}/multisig`;

const problem = (message: string): Html => html`<p class="message bad">${message}</p>`;

/** The form is sent in the address, so the browser lets nothing but an address through, and no private key. */
const vaultForm = (request: SignRequest, mistake?: string): Html =>
  html`<form class="card vault" method="get" action="${multisigPath(request)}">
    <h2>${HEADING}</h2>
    ${mistake && problem(mistake)}
    ${paragraph("Give the address of the vault, which holds the funds, and not that of the multisig's own account.")}
    <label class="field">
      <span class="label">Vault</span>
      <input
        name="vault"
        required
        pattern="\\s*[1-9A-HJ-NP-Za-km-z]{32,44}\\s*"
        title="A Solana address"
        autocomplete="off"
      />
    </label>
    <button class="button primary">Show the transaction</button>
  </form>`;

async function proposal(services: Services, request: SignRequest, vault: PublicKey): Promise<Content[]> {
  const { transaction, more } = await nextTransaction(services, request, vault, { proposed: true });
  const { message, fitsProposal } = importableOf(transaction);
  const isProof = request.task.kind === 'proof';
  return [
    paragraph("Import this text into the vault's multisig as a base58 transaction, then approve and execute it."),
    request.wallet === null && addressRow(services.cluster, 'Vault', vault),
    html`<div class="address">
      <span class="label">Transaction, base58</span>
      <code data-importable>${message}</code>
      <button type="button" class="chip" data-copy="${message}" aria-label="Copy the transaction">Copy</button>
    </div>`,
    !fitsProposal && problem(TOO_LONG),
    isProof && note('It writes a memo and moves nothing. Whoever executes it pays the network fee.'),
    more && note('Another transaction follows. Open this link again once this one has been executed.'),
    note(
      html`Execute it once, by ${time(request.createdAt + PROPOSAL_SECONDS)}. The bot confirms in Telegram within 15
      minutes of the execution, or at once if you open this page.`,
    ),
  ];
}

/** For the link's own wallet, or else for the vault whose address was `typed`. */
export async function multisigCard(services: Services, request: SignRequest, typed?: string): Promise<Html> {
  if (request.wallet === null && !typed) return vaultForm(request);
  try {
    const vault = request.wallet === null ? valueOf(readAddress(typed ?? '')) : new PublicKey(request.wallet);
    return card(HEADING, ...(await proposal(services, request, vault)));
  } catch (error) {
    const known = explained(error);
    if (!known) throw error;
    return request.wallet === null ? vaultForm(request, known.message) : card(HEADING, problem(known.message));
  }
}
