import type BN from 'bn.js';
import { coder, fromBn, type InstructionName } from '../program.ts';

export interface DecodedInstruction {
  name: InstructionName;
  /** Base units of the token that a purchase orders. `null` for every other instruction. */
  amount: bigint | null;
}

interface Decoder {
  decode(data: Buffer): { name: InstructionName; data: { order?: { amount: BN } } } | null;
}

/** Reads the data of an instruction that the program has accepted. */
export function decodeInstruction(data: Buffer): DecodedInstruction | null {
  const decoded = (coder.instruction as unknown as Decoder).decode(data);
  const order = decoded?.data.order;
  return decoded && { name: decoded.name, amount: order ? fromBn(order.amount) : null };
}
