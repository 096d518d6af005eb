// A signing link's transaction as text that a multisig imports.
import { PublicKey } from '@solana/web3.js';
import { html } from 'hono/html';
import { readAddress, valueOf } from '../../input/index.ts';
import { importableOf } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { PROPOSAL_SECONDS, type SignRequest } from '../../store/sign-requests.ts';
import { plain } from '../../texts/index.ts';
import { explained } from '../errors.ts';
import { nextTransaction } from '../sign/transactions.ts';
import { addressRow, card, type Content, copyButton, type Html, markup, note, paragraph, time } from './parts.ts';

export const multisigPath = ({ token }: SignRequest): string => `/sign/${token}/multisig`;

const problem = (message: string): Html => html`<p class="message bad">${message}</p>`;

/** The form is sent in the address, so the browser lets nothing but an address through, and no private key. */
const vaultForm = (request: SignRequest, mistake?: string): Html =>
  html`<form class="card vault" method="get" action="${multisigPath(request)}">
    <h2>${plain('multisig-heading')}</h2>
    ${mistake && problem(mistake)} ${paragraph(plain('multisig-ask-vault'))}
    <label class="field">
      <span class="label">${plain('multisig-vault')}</span>
      <input
        name="vault"
        required
        pattern="\\s*[1-9A-HJ-NP-Za-km-z]{32,44}\\s*"
        title="${plain('multisig-vault-form')}"
        autocomplete="off"
      />
    </label>
    <button class="button primary">${plain('multisig-show')}</button>
  </form>`;

async function proposal(services: Services, request: SignRequest, vault: PublicKey): Promise<Content[]> {
  const { transaction, more } = await nextTransaction(services, request, vault, { proposed: true });
  const { message, fitsProposal } = importableOf(transaction);
  const isProof = request.task.kind === 'proof';
  return [
    paragraph(plain('multisig-steps')),
    request.wallet === null && addressRow(services.cluster, plain('multisig-vault'), vault),
    html`<div class="address">
      <span class="label">${plain('multisig-transaction')}</span>
      <code data-importable>${message}</code>
      ${copyButton(message, plain('multisig-copy'))}
    </div>`,
    !fitsProposal && problem(plain('multisig-too-long')),
    isProof && note(plain('multisig-proof')),
    more && note(plain('multisig-more')),
    note(markup('multisig-deadline', { time: time(request.createdAt + PROPOSAL_SECONDS) })),
  ];
}

/** For the link's own wallet, or else for the vault whose address was `typed`. */
export async function multisigCard(services: Services, request: SignRequest, typed?: string): Promise<Html> {
  if (request.wallet === null && !typed) return vaultForm(request);
  try {
    const vault = request.wallet === null ? valueOf(readAddress(typed ?? '')) : new PublicKey(request.wallet);
    return card(plain('multisig-heading'), ...(await proposal(services, request, vault)));
  } catch (error) {
    const known = explained(error);
    if (!known) throw error;
    if (request.wallet === null) return vaultForm(request, known.message);
    return card(plain('multisig-heading'), problem(known.message));
  }
}
