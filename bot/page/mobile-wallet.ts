// A bundle of its own. It offers Android's wallet apps to the page as one more Wallet Standard wallet.
import {
  createDefaultAuthorizationCache,
  createDefaultChainSelector,
  registerMwa,
} from '@solana-mobile/wallet-standard-mobile';
import type { IdentifierString } from '@wallet-standard/base';
import { settings } from './dom.ts';

registerMwa({
  appIdentity: { name: 'Wicket', uri: location.origin, icon: 'img/wicket.png' },
  authorizationCache: createDefaultAuthorizationCache(),
  chains: [settings.chain as IdentifierString],
  chainSelector: createDefaultChainSelector(),
  // The connection fails too, and the page's notice says why.
  onWalletNotFound: () => Promise.resolve(),
});
