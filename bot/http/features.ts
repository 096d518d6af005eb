import { saleActions } from './actions/routes.ts';
import { doctorRoutes } from './doctor.ts';
import type { WebFeature } from './feature.ts';
import { images } from './images.ts';
import { memberLogin } from './join/login.ts';
import { pages } from './pages/routes.ts';
import { solanaPay } from './pay.ts';
import { signing } from './sign/routes.ts';

/** One line for each feature, in the order in which routes are tried. */
// prettier-ignore
export const webFeatures: WebFeature[] = [
  signing,
  saleActions,
  solanaPay,
  images,
  memberLogin,
  doctorRoutes,
  pages,
];
