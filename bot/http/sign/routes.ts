import { type Action, createSignMessageText, type LinkedAction, type NextAction } from '@solana/actions';
import { PublicKey } from '@solana/web3.js';
import { Hono } from 'hono';
import { z } from 'zod';
import { importableOf } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import type { SignRequest } from '../../store/sign-requests.ts';
import { plain } from '../../texts/index.ts';
import { isRefused } from '../../workflows/signing/blocking.ts';
import { isVault } from '../../workflows/signing/proposals.ts';
import { completed } from '../actions/next.ts';
import { confirmCallback } from '../confirm.ts';
import { answerInJson, refuse } from '../errors.ts';
import type { WebParts } from '../feature.ts';
import { multisigPages } from '../pages/sign.ts';
import { qrCode } from '../qr.ts';
import { type Post, readPost } from '../request.ts';
import { answerChallenge, type ChallengeAnswer, issueChallenge } from './proof.ts';
import { hasExpired, requireRequest, signPath } from './request.ts';
import { nextTransaction, noticeProgress, solanaPayLink } from './transactions.ts';

const proofFields = z.object({
  signedMessage: z.string().optional().catch(undefined),
  signedTransaction: z.string().optional().catch(undefined),
});

/** Signing links as Actions and as Solana Pay requests. Their page uses the Actions. */
export function signing(services: Services): WebParts {
  const icon = services.links.image('wicket.png');
  const signed = completed(icon, plain('signing-signed-title'), plain('signing-signed'));
  const routes = new Hono().onError(answerInJson);

  const asking = (request: SignRequest, label: string): Action => {
    const button: LinkedAction = {
      type: request.task.kind === 'proof' ? 'message' : 'transaction',
      label,
      href: signPath(request),
    };
    return {
      type: 'action',
      icon,
      title: request.title,
      description: request.statement,
      label,
      links: { actions: [button] },
    };
  };

  async function afterProof(request: SignRequest, answer: ChallengeAnswer): Promise<NextAction> {
    const { title, message, link } = await answerChallenge(services, request, answer);
    const done = completed(icon, title, message);
    if (!link) return done;
    const button: LinkedAction = { type: 'external-link', label: link.label, href: `${signPath(request)}/link` };
    return { ...done, type: 'action', links: { actions: [button] } };
  }

  async function afterTransaction(request: SignRequest, post: Post): Promise<NextAction> {
    // A wallet that stands for a vault reports the transaction that made the proposal.
    if (isVault(post.wallet)) {
      const { complete } = await noticeProgress(services, request);
      return complete ? signed : completed(icon, plain('result-proposed-title'), plain('signing-proposed'));
    }
    const { signature, keys } = await confirmCallback(services.wicket.connection, post);
    if (!keys.some((key) => key.toBase58() === request.reference)) throw refuse(400, 'refusal-other-link');
    const { signatures, complete } = await noticeProgress(services, request);
    if (!signatures.includes(signature)) throw refuse(409, 'refusal-link-unsigned');
    return complete ? signed : asking(request, plain('signing-sign-next'));
  }

  routes.get('/api/actions/sign/:token', async (c) => {
    const request = await requireRequest(services, c.req.param('token'));
    const isUsed =
      request.task.kind === 'proof' ? request.provedWallet : (await noticeProgress(services, request)).complete;
    const isServed = !(await isRefused(services, request, request.wallet ? new PublicKey(request.wallet) : null));
    const hindrance = hasExpired(services, request) ? 'refusal-link-expired' : !isServed && 'refusal-not-served';
    const message = isUsed ? plain('refusal-link-used') : hindrance && plain(hindrance);
    return c.json({
      ...asking(request, plain('signing-sign')),
      ...(message && { disabled: true, error: { message } }),
    });
  });

  routes.post('/api/actions/sign/:token', async (c) => {
    const [request, { wallet }] = [await requireRequest(services, c.req.param('token')), await readPost(c)];
    const links = { next: { type: 'post', href: `${signPath(request)}/next` } };
    if (request.task.kind !== 'proof' || isVault(wallet)) {
      const { transaction, message } = await nextTransaction(services, request, wallet);
      const importable = isVault(wallet) ? importableOf(transaction).message : undefined;
      return c.json({ type: 'transaction', transaction, message, importable, links });
    }
    const { data, proofTransaction } = await issueChallenge(services, request, wallet);
    // `text` spares the page from carrying the Actions library.
    return c.json({ type: 'message', data, text: createSignMessageText(data), proofTransaction, links });
  });

  routes.post('/api/actions/sign/:token/next', async (c) => {
    const [request, post] = [await requireRequest(services, c.req.param('token')), await readPost(c)];
    if (request.task.kind !== 'proof' || isVault(post.wallet)) return c.json(await afterTransaction(request, post));
    return c.json(await afterProof(request, { ...post, ...proofFields.parse(await c.req.json()) }));
  });

  routes.post('/api/actions/sign/:token/link', async (c) => {
    const { outcome } = await requireRequest(services, c.req.param('token'));
    if (!outcome?.link) throw refuse(404, 'refusal-link-ends');
    return c.json({ type: 'external-link', externalLink: outcome.link.url });
  });

  routes.get('/api/pay/sign/:token', async (c) =>
    c.json({ label: (await requireRequest(services, c.req.param('token'))).title, icon }),
  );
  routes.post('/api/pay/sign/:token', async (c) => {
    const [request, { wallet }] = [await requireRequest(services, c.req.param('token')), await readPost(c)];
    const { transaction, message } = await nextTransaction(services, request, wallet);
    return c.json({ transaction, message });
  });
  routes.get('/qr/sign/:token', async (c) =>
    qrCode(c, solanaPayLink(services, await requireRequest(services, c.req.param('token')))),
  );
  routes.route('/', multisigPages(services));
  return { routes };
}
