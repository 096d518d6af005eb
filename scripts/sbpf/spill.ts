// LLVM's BPF back end passes at most five arguments, returns one register and has no writable statics.
// The rest travels through a fixed area of the stack. The IR must have every value named (opt -passes=instnamer).
import { BuildError } from '../toolchain.ts';
import {
  closingBracket,
  isAggregate,
  type Operand,
  parseOperand,
  splitArguments,
  withoutAttributes,
} from './ir-text.ts';

const ARGUMENT_REGISTERS = 5;
/** The last bytes of the VM's 64th stack frame, which no program of ordinary depth reaches. */
const SPILL_ADDRESS = 0x2_0000_0000 + 64 * 4096 - 512;
const SLOT_BYTES = 16;
const HASH_SEED_BYTES = 32;

const isWide = (type: string): boolean => isAggregate(type) || Number(/^i(\d+)$/.exec(type)?.[1]) > 64;
const slot = (index: number): string => `ptr inttoptr (i64 ${SPILL_ADDRESS + index * SLOT_BYTES} to ptr), align 8`;

interface Signature {
  returns: string;
  spilled: Operand[];
  /** The same text with only what fits registers. */
  narrowed: string;
}

/** Reads `<head> <return type> <callee>(<arguments>)<tail>`, of a definition or a call. */
function narrow(original: string): Signature {
  const text = original.replace(/\bsret\([^)]*\)/, ''); // an ordinary pointer argument will do
  const callee = /[@%](?:"[^"]*"|[-\w$.]+)\(/.exec(text);
  if (!callee) throw new BuildError(`Unknown form of call: ${text}`);
  const open = callee.index + callee[0].length - 1;
  const close = closingBracket(text, open);
  const before = withoutAttributes(text.slice(0, callee.index)).trimEnd();
  const typeStart = /[}\]]$/.test(before) ? before.search(/[{[]/) : before.lastIndexOf(' ') + 1;
  const returns = before.slice(typeStart);

  const kept: string[] = [];
  const spilled: Operand[] = [];
  for (const argument of splitArguments(text.slice(open + 1, close))) {
    const operand = parseOperand(argument);
    if (kept.length < ARGUMENT_REGISTERS && !isWide(operand.type)) kept.push(argument.replace(/\breturned /, ''));
    else spilled.push(operand);
  }
  const head = isWide(returns) ? `${before.slice(0, typeStart)}void ` : text.slice(0, callee.index);
  const tail = text.slice(close + 1).replace(/, !\w+ !\d+/g, '');
  return { returns, spilled, narrowed: `${head}${callee[0]}${kept.join(', ')})${tail}` };
}

function spillCall(result: string | undefined, call: string): string[] {
  const { returns, spilled, narrowed } = narrow(call);
  const stores = spilled.map(({ type, value }, index) => `  store volatile ${type} ${value}, ${slot(index)}`);
  if (!result) return [...stores, `  ${narrowed}`];
  if (!isWide(returns)) return [...stores, `  ${result} = ${narrowed}`];
  return [...stores, `  ${narrowed}`, `  ${result} = load volatile ${returns}, ${slot(0)}`];
}

function spillLine(line: string): string[] {
  const [, result, call] = /^ {2}(?:(%\S+|%"[^"]*") = )?(?:(?:no|must)?tail )?(call .*)$/.exec(line) ?? [];
  if (call && !/@llvm\.[\w.]+\(| asm /.test(line)) return spillCall(result, call);
  const [, returned] = /^ {2}ret (?!void)(.*?)(, !.*)?$/.exec(line) ?? [];
  if (returned && isWide(parseOperand(returned).type))
    return [`  store volatile ${returned}, ${slot(0)}`, '  ret void'];
  // A function that was pure may now touch the spill area.
  return [line.startsWith('attributes ') ? line.replace(/\b(memory\([^)]*\)|speculatable)/g, '') : line];
}

/** Arguments past the fifth, and values wider than a register, travel through the spill area. */
export function spillWideCalls(ir: string): string {
  let entryLoads: string[] = [];
  return ir
    .split('\n')
    .flatMap((line) => {
      if (line.startsWith('define ')) {
        const { spilled, narrowed } = narrow(line);
        entryLoads = spilled.map(({ type, value }, index) => `  ${value} = load volatile ${type}, ${slot(index)}`);
        return [narrowed];
      }
      const isLabel = /^\S+:/.test(line);
      return isLabel ? [line, ...entryLoads.splice(0)] : spillLine(line);
    })
    .join('\n');
}

/** `HashSet` keeps its seed in a static, which moves to just below the spill area. */
export function moveHashSeed(ir: string): string {
  return [...ir.matchAll(/^(@\S*RandomState3new4KEYS\S*) = .*$/gm)].reduce((text, [definition, name], index) => {
    const address = SPILL_ADDRESS - (index + 1) * HASH_SEED_BYTES;
    return text.replace(definition, '').replaceAll(`ptr ${name},`, `ptr inttoptr (i64 ${address} to ptr),`);
  }, ir);
}
