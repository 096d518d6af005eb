// Whatever is measured runs in a process of its own, whose functions the benchmark calls by message.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

type Functions = Record<string, (...args: never[]) => unknown>;

interface Call {
  id: number;
  name: string;
  args: never[];
}

interface Answer {
  id: number;
  value?: unknown;
  error?: unknown;
}

/** Processor time of all this process's threads, which other work on the machine disturbs less than the clock. */
export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export interface Child<Api extends Functions> {
  call<Name extends keyof Api & string>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>>;
  stop(): Promise<void>;
}

/** In the child: answers calls, and ends when its parent lets go or dies. */
export function expose(api: Functions): void {
  process.on('disconnect', () => process.exit());
  process.on('message', ({ id, name, args }: Call) => {
    new Promise((resolve) => resolve(api[name]!(...args))).then(
      (value) => process.send?.({ id, value }),
      (error: unknown) => process.send?.({ id, error }),
    );
  });
  process.send?.({ id: 0 });
}

/** Starts a file of bench/ that calls `expose`. */
export async function startChild<Api extends Functions>(file: string): Promise<Child<Api>> {
  const child = fork(fileURLToPath(new URL(`../${file}`, import.meta.url)), { serialization: 'advanced' });
  const exited = once(child, 'exit');
  const waiting = new Map<number, (answer: Answer) => void>();
  child.on('message', (answer: Answer) => waiting.get(answer.id)?.(answer));
  void exited.then(() => waiting.forEach((settle, id) => settle({ id, error: new Error(`${file} has stopped.`) })));

  async function answerTo(id: number): Promise<never> {
    const { value, error } = await new Promise<Answer>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    if (error) throw new Error(`A call to ${file} failed.`, { cause: error });
    return value as never;
  }

  let lastId = 0;
  await answerTo(lastId);
  return {
    call(name, ...args) {
      child.send({ id: ++lastId, name, args });
      return answerTo(lastId);
    },
    async stop() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}
