// Operations that LLVM's BPF back end would turn into library calls, which it then refuses, become ordinary calls.
import { type Operand, parseOperand, splitArguments } from './ir-text.ts';

/** Up to this length the back end copies and fills with plain loads and stores. */
const INLINE_COPY_BYTES = 64;

/** Within one function, a comparison of 8 or 32 bytes whose order nobody reads needs no syscall. */
function inlineComparisons(body: string): string {
  const comparison = /^ {2}(%[\w.]+) = .*call .*@(?:memcmp|bcmp)\((.*), i64 (?:noundef )?(8|32)\).*$/gm;
  return body.replace(comparison, (whole, result: string, pointers: string, length: string) => {
    const name = `${result.replaceAll('.', '\\.')}(?![\\w.])`;
    const uses = body.match(new RegExp(`${name}(?! = )`, 'g'))?.length;
    const zeroTests = body.match(new RegExp(`icmp (?:eq|ne) i32 ${name}, 0\\b`, 'g'))?.length;
    return uses === zeroTests ? `  ${result} = call i32 @rt.differ${length}(${pointers})` : whole;
  });
}

function callMemoryHelpers(ir: string): string {
  return ir
    .split(/^(?=define )/m)
    .map(inlineComparisons)
    .join('')
    .replace(/^declare .*@(memcmp|bcmp)\(.*$/gm, '')
    .replace(/call (?:\S+ )*?i32 @(?:memcmp|bcmp)\(/g, 'call i32 @rt.memcmp(')
    .replace(/call void @llvm\.(memcpy|memmove|memset)\.[\w.]+\((.*)\).*$/gm, (whole, name: string, list: string) => {
      const [to, from, length] = splitArguments(list).map(parseOperand) as [Operand, Operand, Operand];
      if (Number(length.value) <= INLINE_COPY_BYTES) return whole;
      const helper = name === 'memset' ? 'memset' : 'memmove';
      return `call void @rt.${helper}(ptr ${to.value}, ${from.type} ${from.value}, i64 ${length.value})`;
    });
}

function callArithmeticHelpers(ir: string, runtime: string): string {
  const operation = /= (mul|udiv|urem|sdiv|srem|shl|lshr) (?:nuw |nsw |exact )*(i\d+) ([^,\n]+), ([^,\n]+).*$/gm;
  return ir
    .replace(/(call .*)@llvm\.([us]mul\.with\.overflow\.i(?:64|128))\(/g, '$1@rt.$2(')
    .replace(operation, (whole, name: string, type: string, left: string, right: string) => {
      const isConstantShift = name.includes('sh') && /^\d+$/.test(right);
      if (isConstantShift || !runtime.includes(`@rt.${name}.${type}(`)) return whole;
      return `= call ${type} @rt.${name}.${type}(${type} ${left}, ${type} ${right})`;
    });
}

/** A program has no entropy, so hash seeds stay fixed. */
function dropRandomness(ir: string): string {
  return ir.replace(/^(declare .*|.* call void )@sys_rand\(.*$/gm, '');
}

/** Points memory and wide arithmetic operations at the functions of `runtime`, and appends those. */
export function callRuntime(ir: string, runtime: string): string {
  const body = callArithmeticHelpers(callMemoryHelpers(dropRandomness(ir)), runtime);
  const isDeclaredAlready = (line: string): boolean => {
    const name = /^declare .*?(@[\w.]+\()/.exec(line)?.[1];
    return name !== undefined && body.includes(name);
  };
  return [body, ...runtime.split('\n').filter((line) => !isDeclaredAlready(line))].join('\n');
}

/** The floating point in `Rent::minimum_balance` becomes calls into Rust's compiler-builtins. */
export function callSoftFloat(ir: string): string {
  const body = ir
    .replace(/= fmul double ([^,\n]+), ([^,\n]+).*$/gm, '= call double @__muldf3(double $1, double $2)')
    .replace(/= uitofp (?:nneg )?i64 (\S+) to double.*$/gm, '= call double @__floatundidf(i64 $1)')
    .replace(/= (?:tail )?call .*@llvm\.fptoui\.sat\.i64\.f64\((.*)\).*$/gm, '= call i64 @__fixunsdfdi($1)');
  const declarations = ['double @__muldf3(double, double)', 'double @__floatundidf(i64)', 'i64 @__fixunsdfdi(double)'];
  return [body, ...declarations.map((declaration) => `declare ${declaration}`)].join('\n');
}
