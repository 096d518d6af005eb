import { settings } from './dom.ts';

/** Telegram's browser on Android gives Chrome's user agent. What it adds to the window, and its brand, give it away. */
function isEmbedded(): boolean {
  const { userAgentData } = navigator as { userAgentData?: { brands: { brand: string }[] } };
  const isWebView = userAgentData?.brands.some(({ brand }) => brand.includes('WebView')) ?? false;
  return isWebView || ['TelegramWebview', 'TelegramWebviewProxy'].some((name) => name in window);
}

/** The library is several times the size of this script, so it is fetched only where it can reach a wallet app. */
export function offerMobileWallet(): void {
  if (settings.mobile && isSecureContext && !isEmbedded()) import(settings.mobile).catch(() => undefined);
}
