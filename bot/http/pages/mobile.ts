import { POLICY } from '../guards.ts';

/** Mobile Wallet Adapter needs Chrome on Android. Telegram's browser passes for it here, so the script looks again. */
export const mayHaveMobileWallet = (userAgent = ''): boolean =>
  /Android.+Chrome\//.test(userAgent) && !/; wv\)|Version\/|Telegram/.test(userAgent);

/** The wallet app listens on the phone's own loopback, and the library's dialogs bring their styles with them. */
export const MOBILE_POLICY = POLICY.replace("connect-src 'self'", '$& ws://localhost:* http://localhost').replace(
  "style-src 'self'",
  "$& 'unsafe-inline'",
);
