import { BADGE_GRADES, type BadgeGrade } from '../sale/index.ts';
import { plain } from '../texts/index.ts';
import { COLOURS, svg, text, toPng } from './svg.ts';

const METALS: Record<BadgeGrade, { light: string; dark: string }> = {
  bronze: { light: '#eab184', dark: '#8f5226' },
  silver: { light: '#f1f4f7', dark: '#858f9b' },
  gold: { light: '#ffe58a', dark: '#b98308' },
  platinum: { light: '#e6fcff', dark: '#6f9fd8' },
};

const STAR = 'M0-30 8.8-12.1 28.5-9.3 14.3 4.6 17.6 24.3 0 15-17.6 24.3-14.3 4.6-28.5-9.3-8.8-12.1Z';

export const gradeName = (grade: BadgeGrade): string => plain(`picture-grade-${grade}`);

/** A medal with a star for each grade, so that grades differ by more than colour. */
export function badgeImage(grade: BadgeGrade, name: string): Promise<Buffer> {
  const { light, dark } = METALS[grade];
  const count = BADGE_GRADES.indexOf(grade) + 1;
  const stars = Array.from({ length: count }, (_, index) => 300 + (index - (count - 1) / 2) * 68);
  return toPng(
    svg(
      600,
      600,
      `<linearGradient id="metal" x2="1" y2="1"><stop stop-color="${light}"/><stop offset="1" stop-color="${dark}"/></linearGradient>`,
      `<rect width="100%" height="100%" fill="${COLOURS.ground}"/>`,
      '<circle cx="300" cy="300" r="250" fill="none" stroke="url(#metal)" stroke-width="30"/>',
      `<circle cx="300" cy="300" r="220" fill="${COLOURS.raised}"/>`,
      ...stars.map((x) => `<path transform="translate(${x} 205)" d="${STAR}" fill="url(#metal)"/>`),
      text(name, { x: 300, y: 322, size: 54, maxWidth: 400, bold: true }),
      text(gradeName(grade), { x: 300, y: 396, size: 44, bold: true, colour: light }),
      text(plain('picture-supporter'), { x: 300, y: 444, size: 26, colour: COLOURS.muted }),
    ),
  );
}
