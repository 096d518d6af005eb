export interface Finding {
  check: string;
  /** Wicket runs with a `warning`, and does not with a `failure`. */
  status: 'ok' | 'warning' | 'failure';
  message: string;
}

export type Verdict = Omit<Finding, 'check'>;

export const ok = (message: string): Verdict => ({ status: 'ok', message });
export const warning = (message: string): Verdict => ({ status: 'warning', message });

/** A check fails by throwing the sentence that says what to do. */
export async function examine(check: string, run: () => Verdict | Promise<Verdict>): Promise<Finding> {
  try {
    return { check, ...(await run()) };
  } catch (error) {
    return { check, status: 'failure', message: error instanceof Error ? error.message : String(error) };
  }
}
