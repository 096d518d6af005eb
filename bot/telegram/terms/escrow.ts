import { readPercent } from '../../input/index.ts';
import { formatBps, type Vesting } from '../../sale/index.ts';
import { preset, type Question, refused } from '../dialog/question.ts';
import { askDuration, askTerm } from '../dialog/terms.ts';

export const ALL_BPS = 10_000;
const LONGEST_VESTING = 10 * 365 * 86_400;

const asPresets = (...texts: string[]) => texts.map((text) => ({ label: text, text }));

/** Releasing everything at settlement is how vesting is turned off. */
export function askVesting(answers: Partial<Vesting>): Question<Partial<Vesting>> | undefined {
  const { initialBps, cliff, duration } = answers;
  if (initialBps === undefined) {
    return askTerm(
      {
        id: 'vesting-initial',
        presets: [...asPresets('0%', '25%', '50%'), preset('no-vesting', '100%')],
        keep: (bps: number) => ({ initialBps: bps }),
      },
      { read: readPercent, format: formatBps },
    );
  }
  if (initialBps === ALL_BPS || duration !== undefined) return undefined;
  const check = (seconds: number) => {
    const whole = seconds + (cliff ?? 0);
    if (whole > LONGEST_VESTING) return refused('vesting-too-long');
    return cliff !== undefined && whole === 0 ? refused('vesting-too-short') : undefined;
  };
  if (cliff === undefined) {
    const presets = [preset('no-cliff', '0'), ...asPresets('7 days', '30 days')];
    return askDuration({ id: 'vesting-cliff', presets, check, keep: (seconds) => ({ ...answers, cliff: seconds }) });
  }
  const presets = asPresets('30 days', '90 days', '365 days');
  return askDuration({
    id: 'vesting-duration',
    presets,
    check,
    keep: (seconds) => ({ ...answers, duration: seconds }),
  });
}
