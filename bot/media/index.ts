export { badgeImage, gradeName } from './badge.ts';
export { CARD_SIZE, type CardFacts, cardImage } from './card.ts';
export { type ChartFacts, chartImage } from './chart.ts';
export { percentOf, roughAmount, roughNumber } from './figures.ts';
export { emblemImage, markImage } from './emblem.ts';
export { statusOf } from './status.ts';
