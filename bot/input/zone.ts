import { FixedOffsetZone, IANAZone } from 'luxon';
import { accept, ask, type Reading, refuse } from './reading.ts';
import { tidy } from './text.ts';

/** Where each abbreviation is in use. Several places make it ambiguous. */
const PLACES: [RegExp, string[]][] = [
  [/^(z|utc|gmt)$/, ['UTC']],
  [/^e[sd]?t$|^eastern$/, ['America/New_York']],
  [/^cd?t$|^central$/, ['America/Chicago']],
  [/^m[sd]?t$|^mountain$/, ['America/Denver']],
  [/^p[sd]?t$|^pacific$/, ['America/Los_Angeles']],
  [/^cst$/, ['America/Chicago', 'Asia/Shanghai']],
  [/^ist$/, ['Asia/Kolkata', 'Asia/Jerusalem', 'Europe/Dublin']],
  [/^bst$/, ['Europe/London', 'Asia/Dhaka']],
  [/^ast$/, ['America/Halifax', 'Asia/Riyadh']],
  [/^wes?t$/, ['Europe/Lisbon']],
  [/^ces?t$/, ['Europe/Berlin']],
  [/^ees?t$/, ['Europe/Athens']],
  [/^ae[sd]?t$/, ['Australia/Sydney']],
  [/^nz[sd]?t$/, ['Pacific/Auckland']],
  [/^(india|kolkata|mumbai|delhi|new delhi|bangalore)$/, ['Asia/Kolkata']],
  [/^(china|beijing)$/, ['Asia/Shanghai']],
  [/^(kyiv|ukraine)$/, ['Europe/Kyiv']],
  [/^(uk)$/, ['Europe/London']],
  [/^(jst|japan)$/, ['Asia/Tokyo']],
  [/^(kst|korea)$/, ['Asia/Seoul']],
  [/^(ict|hanoi|vietnam)$/, ['Asia/Bangkok']],
  [/^msk$/, ['Europe/Moscow']],
  [/^sgt$/, ['Asia/Singapore']],
  [/^hkt$/, ['Asia/Hong_Kong']],
  [/^pht$/, ['Asia/Manila']],
  [/^wib$/, ['Asia/Jakarta']],
  [/^pkt$/, ['Asia/Karachi']],
  [/^gst$/, ['Asia/Dubai']],
  [/^trt$/, ['Europe/Istanbul']],
  [/^wat$/, ['Africa/Lagos']],
  [/^eat$/, ['Africa/Nairobi']],
  [/^sast$/, ['Africa/Johannesburg']],
  [/^brt$/, ['America/Sao_Paulo']],
];

/** Hours from UTC that a seasonal abbreviation strictly means. People also say EST in July, for New York's clock. */
const STRICT_HOURS = new Map(
  Object.entries({
    ...{ est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
    ...{ wet: 0, west: 1, cet: 1, cest: 2, eet: 2, eest: 3, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);

const fixedZone = (minutes: number): string => FixedOffsetZone.instance(minutes).name;

const cityOf = (zone: string): string => zone.slice(zone.lastIndexOf('/') + 1).replaceAll('_', ' ');

function offsetZone(text: string): string | undefined {
  const [, sign, hours, minutes = '0'] = /^(?:utc|gmt)? ?([+-]) ?(\d{1,2})(?:[:]?([0-5]\d))?$/.exec(text) ?? [];
  const offset = Number(hours) * 60 + Number(minutes);
  if (!sign || offset > (sign === '-' ? 12 : 14) * 60) return undefined;
  return fixedZone(sign === '-' ? -offset : offset);
}

function namedZone(text: string): string | undefined {
  const name = text.replaceAll(' ', '_');
  const known = Intl.supportedValuesOf('timeZone').find((zone) => `/${zone.toLowerCase()}`.endsWith(`/${name}`));
  if (known || !name.includes('/') || !IANAZone.isValidZone(name)) return known;
  return name.replace(/(?<![a-z])[a-z]/g, (initial) => initial.toUpperCase());
}

/** Every zone that a lower-case name, city, abbreviation or offset may stand for. */
export function zonesCalled(name: string): string[] {
  const text = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/ time$/, '');
  const places = PLACES.find(([names]) => names.test(text))?.[1];
  if (places) return places;
  const zone = offsetZone(text) ?? namedZone(text);
  return zone ? [zone] : [];
}

/** The fixed zone that a seasonal abbreviation such as `est` strictly means. */
export function strictZone(name: string): string | undefined {
  const hours = STRICT_HOURS.get(name);
  return hours === undefined ? undefined : fixedZone(hours * 60);
}

/** Reads a time zone into a name that Luxon takes: `Europe/Berlin`, `UTC` or `UTC+5:30`. */
export function readZone(typed: string): Reading<string> {
  const text = tidy(typed).toLowerCase();
  const [zone, ...others] = zonesCalled(text);
  if (!zone) return refuse('That is not a known time zone. Give a large city, like Berlin, or an offset, like UTC+2.');
  if (others.length === 0) return accept(zone);
  return ask(
    `${text.toUpperCase()} is the name of several time zones.`,
    [zone, ...others].map((each) => ({ label: cityOf(each), text: each })),
  );
}
