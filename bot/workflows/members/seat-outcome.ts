import { shortAddress } from '../../sale/index.ts';
import { findMember } from '../../store/members.ts';
import { findSale } from '../../store/sales.ts';
import { type ProofOutcome, type SignRequest, subjectOf } from '../../store/sign-requests.ts';
import { plain } from '../../texts/index.ts';
import type { WorkflowServices } from '../services.ts';

export interface LiveOutcome extends ProofOutcome {
  state: 'waiting' | 'good' | 'bad';
}

/** What a proof has come to by now. A member whose page shows their seat needs no message about it. */
export async function liveOutcome(
  { db, tell, cache }: WorkflowServices,
  request: SignRequest,
  outcome: ProofOutcome,
): Promise<LiveOutcome> {
  const { task, userId, provedWallet } = request;
  const isJoin = task.kind === 'proof' && task.purpose === 'join';
  const member = isJoin ? await findMember(db, subjectOf(request), userId) : undefined;
  if (member?.wallet !== provedWallet || member.state === 'entered') return { ...outcome, state: 'good' };
  if (member.state === 'admitted') return { ...outcome, state: 'waiting' };
  const title = await cache.get(`title:${member.sale}`, 10, async () => (await findSale(db, member.sale))?.title ?? '');
  const variables = { title, wallet: shortAddress(member.wallet) };
  if (member.state === 'seated') await tell(db, 'seatShown', { member });
  return {
    ...outcome,
    title: plain(`join-page-${member.state}-title`),
    message: plain(`join-page-${member.state}`, variables),
    state: member.state === 'seated' ? 'good' : 'bad',
  };
}
