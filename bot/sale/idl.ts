/** The type of programs/artifacts/wicket.json in camelCase. Written by `npm run build:program`: do not edit. */
export type WicketIdl = {
  address: 'Wicket1nQSxBrwB4wGtjUttcwAq7HCNWjR41PE2wr78';
  metadata: {
    name: 'wicket';
    version: '0.1.0';
    spec: '0.1.0';
    description: 'Whitelist token sales whose purchases run in parallel';
  };
  instructions: [
    {
      name: 'badgeClaim';
      docs: ["Buyer: mint the ticket's supporter badge."];
      discriminator: [123, 20, 142, 188, 178, 39, 211, 154];
      accounts: [
        { name: 'buyer'; writable: true; signer: true; relations: ['ticket'] },
        { name: 'sale'; relations: ['ticket'] },
        { name: 'ticket'; writable: true },
        { name: 'badge'; writable: true },
        { name: 'buyerBadge'; writable: true },
        { name: 'tokenProgram'; address: 'TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb' },
        { name: 'associatedTokenProgram'; address: 'ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL' },
        { name: 'systemProgram'; address: '11111111111111111111111111111111' },
      ];
      args: [];
    },
    {
      name: 'budgetRefund';
      docs: ['Seller, or anyone after the end: return the budget to the seller.'];
      discriminator: [189, 36, 207, 200, 19, 72, 95, 246];
      accounts: [
        { name: 'seller'; writable: true; relations: ['sale'] },
        { name: 'sale'; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
        { name: 'budget'; writable: true },
        { name: 'treasury'; writable: true; relations: ['sale'] },
        { name: 'systemProgram'; address: '11111111111111111111111111111111' },
      ];
      args: [];
    },
    {
      name: 'saleAllowExit';
      docs: ['Seller: let buyers exit until an hour before the end. It cannot be taken back.'];
      discriminator: [219, 61, 44, 62, 37, 211, 159, 148];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [];
    },
    {
      name: 'saleAmend';
      docs: ['Seller: change times that have not passed and, before the sale opens, its tiers.'];
      discriminator: [22, 113, 218, 53, 54, 32, 108, 84];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [
        { name: 'times'; type: { defined: { name: 'timeChanges' } } },
        { name: 'tiers'; type: { option: { vec: { defined: { name: 'tierTerms' } } } } },
      ];
    },
    {
      name: 'saleCancel';
      docs: ['Seller: call the sale off, so that every escrowed payment is refunded.'];
      discriminator: [226, 61, 166, 146, 153, 56, 229, 97];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [];
    },
    {
      name: 'saleClose';
      docs: ['Seller: close a sale that has no tickets.'];
      discriminator: [112, 18, 179, 56, 17, 228, 85, 66];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
        { name: 'budget'; writable: true },
        { name: 'treasury'; writable: true; relations: ['sale'] },
        { name: 'treasuryTokens'; writable: true },
        { name: 'recipient'; docs: ["The seller's choice of who gets the rent and the budget."]; writable: true },
        {
          name: 'custody';
          accounts: [
            { name: 'mint' },
            { name: 'vault'; writable: true },
            { name: 'tokenProgram' },
            {
              name: 'memoProgram';
              docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
              optional: true;
              address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
            },
          ];
        },
        { name: 'systemProgram'; address: '11111111111111111111111111111111' },
      ];
      args: [];
    },
    {
      name: 'saleCloseOverdue';
      docs: ['Anyone: close a sale that has no tickets, 30 days after its end. The rent goes to the seller.'];
      discriminator: [186, 95, 40, 15, 134, 159, 72, 43];
      accounts: [
        { name: 'seller'; writable: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
        { name: 'budget'; writable: true },
        { name: 'treasury'; writable: true; relations: ['sale'] },
        { name: 'treasuryTokens'; writable: true },
        {
          name: 'custody';
          accounts: [
            { name: 'mint' },
            { name: 'vault'; writable: true },
            { name: 'tokenProgram' },
            {
              name: 'memoProgram';
              docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
              optional: true;
              address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
            },
          ];
        },
        { name: 'systemProgram'; address: '11111111111111111111111111111111' },
      ];
      args: [];
    },
    {
      name: 'saleCreate';
      docs: ['Seller: create a sale, and fund its vault and budget.'];
      discriminator: [79, 88, 133, 200, 163, 35, 124, 126];
      accounts: [
        { name: 'seller'; writable: true; signer: true },
        { name: 'sale'; writable: true },
        { name: 'ledger'; writable: true },
        {
          name: 'budget';
          writable: true;
          pda: { seeds: [{ kind: 'const'; value: [98, 117, 100, 103, 101, 116] }, { kind: 'account'; path: 'sale' }] };
        },
        { name: 'treasury'; docs: ['could never be paid.']; writable: true },
        { name: 'operator'; optional: true },
        { name: 'mint' },
        { name: 'vault'; writable: true },
        { name: 'sellerTokens'; writable: true; optional: true },
        { name: 'paymentMint'; optional: true },
        { name: 'tokenProgram' },
        { name: 'associatedTokenProgram'; address: 'ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL' },
        { name: 'systemProgram'; address: '11111111111111111111111111111111' },
      ];
      args: [{ name: 'args'; type: { defined: { name: 'saleCreateArgs' } } }];
    },
    {
      name: 'saleEnd';
      docs: ['Seller: end the sale now.'];
      discriminator: [76, 111, 9, 155, 87, 242, 72, 145];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [];
    },
    {
      name: 'saleResize';
      docs: ["Seller: change a tier's seats, and so the size of the whitelist."];
      discriminator: [25, 52, 198, 89, 172, 63, 24, 69];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [{ name: 'tier'; type: 'u8' }, { name: 'seats'; type: 'u32' }];
    },
    {
      name: 'saleResolve';
      docs: ['Anyone: fix the outcome of an escrowed sale.'];
      discriminator: [108, 142, 228, 219, 30, 27, 48, 141];
      accounts: [
        { name: 'sale'; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
        {
          name: 'custody';
          accounts: [
            { name: 'mint' },
            { name: 'vault'; writable: true },
            { name: 'tokenProgram' },
            {
              name: 'memoProgram';
              docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
              optional: true;
              address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
            },
          ];
        },
      ];
      args: [];
    },
    {
      name: 'saleSetBadges';
      docs: ['Seller: offer supporter badges.'];
      discriminator: [153, 243, 199, 79, 248, 237, 147, 87];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [{ name: 'terms'; type: { defined: { name: 'badgeTerms' } } }];
    },
    {
      name: 'saleSetOperator';
      docs: ['Seller: name another operator, or none.'];
      discriminator: [1, 92, 124, 147, 60, 52, 241, 187];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [{ name: 'operator'; type: { option: 'pubkey' } }];
    },
    {
      name: 'saleSetPaused';
      docs: ['Seller: pause or resume purchases.'];
      discriminator: [151, 65, 249, 147, 50, 197, 89, 180];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [{ name: 'paused'; type: 'bool' }];
    },
    {
      name: 'saleSetRegistration';
      docs: ['Seller: allow or freeze self-registration.'];
      discriminator: [46, 96, 163, 27, 74, 187, 2, 231];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
      ];
      args: [{ name: 'allowed'; type: 'bool' }];
    },
    {
      name: 'saleStart';
      docs: ['Seller, or operator when it is due: open registration or the sale now.'];
      discriminator: [74, 31, 27, 167, 152, 144, 30, 26];
      accounts: [
        { name: 'authority'; signer: true },
        { name: 'sale'; writable: true; relations: ['ledger'] },
        { name: 'ledger' },
      ];
      args: [{ name: 'phase'; type: { defined: { name: 'startPhase' } } }];
    },
    {
      name: 'straySweep';
      docs: ['Anyone: pass tokens that were sent to the address of a sale with no tickets on to the treasury.'];
      discriminator: [244, 243, 96, 111, 105, 61, 104, 212];
      accounts: [
        { name: 'seller'; writable: true; relations: ['sale'] },
        { name: 'sale'; relations: ['ledger'] },
        { name: 'ledger' },
        { name: 'stray'; writable: true },
        { name: 'treasuryTokens'; writable: true },
        { name: 'mint' },
        { name: 'tokenProgram' },
        { name: 'memoProgram'; optional: true; address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr' },
      ];
      args: [];
    },
    {
      name: 'ticketAcceptFee';
      docs: ["Buyer: name the highest transfer fee at which an escrowed ticket's tokens may be delivered."];
      discriminator: [10, 45, 147, 197, 21, 240, 235, 172];
      accounts: [
        { name: 'buyer'; signer: true; relations: ['ticket'] },
        { name: 'sale'; relations: ['ticket'] },
        { name: 'ticket'; writable: true },
        { name: 'mint' },
      ];
      args: [{ name: 'fee'; type: { defined: { name: 'fee' } } }];
    },
    {
      name: 'ticketAdd';
      docs: ['Seller or operator: put wallets on the whitelist.'];
      discriminator: [229, 99, 58, 78, 194, 165, 14, 150];
      accounts: [
        { name: 'authority'; writable: true; signer: true },
        { name: 'budget'; writable: true },
        {
          name: 'office';
          accounts: [
            { name: 'sale'; relations: ['ledger'] },
            { name: 'ledger'; writable: true },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'systemProgram'; address: '11111111111111111111111111111111' },
          ];
        },
      ];
      args: [{ name: 'entries'; type: { vec: { defined: { name: 'ticketEntry' } } } }];
    },
    {
      name: 'ticketBuy';
      docs: ['Buyer: pay into the ticket of an instant sale and receive the tokens.'];
      discriminator: [191, 231, 192, 34, 167, 146, 21, 15];
      accounts: [
        {
          name: 'purchase';
          accounts: [
            { name: 'buyer'; writable: true; signer: true },
            { name: 'sale' },
            { name: 'ticket'; writable: true },
            { name: 'systemProgram'; address: '11111111111111111111111111111111' },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'buyerPayment'; writable: true; optional: true },
            { name: 'ticketPayment'; writable: true; optional: true },
          ];
        },
        { name: 'mint' },
        { name: 'tokenProgram' },
        { name: 'buyerTokens'; writable: true },
        { name: 'ticketTokens'; docs: ['preloaded between signing and sending.']; writable: true },
        { name: 'vault'; writable: true; optional: true },
        { name: 'memoProgram'; optional: true; address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr' },
      ];
      args: [{ name: 'order'; type: { defined: { name: 'order' } } }];
    },
    {
      name: 'ticketCommit';
      docs: ['Buyer: pay into the ticket of an escrowed sale.'];
      discriminator: [29, 68, 2, 200, 46, 205, 101, 14];
      accounts: [
        {
          name: 'purchase';
          accounts: [
            { name: 'buyer'; writable: true; signer: true },
            { name: 'sale' },
            { name: 'ticket'; writable: true },
            { name: 'systemProgram'; address: '11111111111111111111111111111111' },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'buyerPayment'; writable: true; optional: true },
            { name: 'ticketPayment'; writable: true; optional: true },
          ];
        },
      ];
      args: [{ name: 'order'; type: { defined: { name: 'order' } } }];
    },
    {
      name: 'ticketExit';
      docs: ['Buyer: take an escrowed payment back before the end.'];
      discriminator: [97, 42, 50, 195, 21, 5, 11, 66];
      accounts: [
        {
          name: 'purchase';
          accounts: [
            { name: 'buyer'; writable: true; signer: true },
            { name: 'sale' },
            { name: 'ticket'; writable: true },
            { name: 'systemProgram'; address: '11111111111111111111111111111111' },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'buyerPayment'; writable: true; optional: true },
            { name: 'ticketPayment'; writable: true; optional: true },
          ];
        },
        { name: 'memoProgram'; optional: true; address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr' },
      ];
      args: [];
    },
    {
      name: 'ticketMove';
      docs: ['Buyer: move a ticket whose round has closed unused to the public tier, with its personal limit.'];
      discriminator: [113, 89, 199, 41, 147, 27, 26, 115];
      accounts: [
        { name: 'buyer'; signer: true; relations: ['ticket'] },
        { name: 'sale'; relations: ['ledger', 'ticket'] },
        { name: 'ledger'; writable: true },
        { name: 'ticket'; writable: true },
      ];
      args: [];
    },
    {
      name: 'ticketPreload';
      docs: ["Seller or operator: move each ticket's allowance into its own token account."];
      discriminator: [99, 25, 181, 80, 188, 47, 243, 237];
      accounts: [
        { name: 'authority'; writable: true; signer: true },
        { name: 'sale' },
        { name: 'budget'; writable: true },
        {
          name: 'custody';
          accounts: [
            { name: 'mint' },
            { name: 'vault'; writable: true },
            { name: 'tokenProgram' },
            {
              name: 'memoProgram';
              docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
              optional: true;
              address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
            },
          ];
        },
        { name: 'systemProgram'; address: '11111111111111111111111111111111' },
      ];
      args: [];
    },
    {
      name: 'ticketRegister';
      docs: ['Buyer: take a seat of the public tier.'];
      discriminator: [141, 217, 82, 244, 170, 201, 6, 54];
      accounts: [
        { name: 'buyer'; writable: true; signer: true },
        { name: 'ticket'; writable: true },
        { name: 'ticketPayment'; writable: true; optional: true },
        {
          name: 'office';
          accounts: [
            { name: 'sale'; relations: ['ledger'] },
            { name: 'ledger'; writable: true },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'systemProgram'; address: '11111111111111111111111111111111' },
          ];
        },
      ];
      args: [];
    },
    {
      name: 'ticketRelease';
      docs: ['Anyone: send a buyer the tokens that have vested.'];
      discriminator: [184, 93, 177, 253, 57, 48, 111, 33];
      accounts: [
        {
          name: 'delivery';
          accounts: [
            { name: 'sale'; relations: ['ledger', 'ticket'] },
            { name: 'ledger'; writable: true },
            { name: 'ticket'; writable: true },
            { name: 'buyerTokens'; writable: true },
            {
              name: 'custody';
              accounts: [
                { name: 'mint' },
                { name: 'vault'; writable: true },
                { name: 'tokenProgram' },
                {
                  name: 'memoProgram';
                  docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
                  optional: true;
                  address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
                },
              ];
            },
          ];
        },
      ];
      args: [];
    },
    {
      name: 'ticketRemove';
      docs: ['Seller: take tickets off the whitelist. One that has bought stays on record, burnt, until the end.'];
      discriminator: [29, 107, 208, 18, 211, 25, 78, 61];
      accounts: [
        { name: 'authority'; signer: true },
        { name: 'budget'; writable: true },
        {
          name: 'closing';
          accounts: [
            { name: 'sale'; relations: ['ledger'] },
            { name: 'ledger'; writable: true },
            {
              name: 'custody';
              accounts: [
                { name: 'mint' },
                { name: 'vault'; writable: true },
                { name: 'tokenProgram' },
                {
                  name: 'memoProgram';
                  docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
                  optional: true;
                  address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
                },
              ];
            },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'treasuryPayment'; writable: true; optional: true },
          ];
        },
      ];
      args: [];
    },
    {
      name: 'ticketReopen';
      docs: ["Anyone: open accounts that a buyer has closed, pay the buyer, and be repaid from the ticket's rent."];
      discriminator: [48, 88, 125, 88, 11, 215, 226, 247];
      accounts: [
        { name: 'sponsor'; writable: true; signer: true },
        { name: 'buyer' },
        { name: 'rentPayer'; writable: true },
        {
          name: 'settlement';
          accounts: [
            {
              name: 'delivery';
              accounts: [
                { name: 'sale'; relations: ['ledger', 'ticket'] },
                { name: 'ledger'; writable: true },
                { name: 'ticket'; writable: true },
                { name: 'buyerTokens'; writable: true },
                {
                  name: 'custody';
                  accounts: [
                    { name: 'mint' },
                    { name: 'vault'; writable: true },
                    { name: 'tokenProgram' },
                    {
                      name: 'memoProgram';
                      docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
                      optional: true;
                      address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
                    },
                  ];
                },
              ];
            },
            { name: 'refundTo'; writable: true },
            { name: 'proceedsTo'; writable: true },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'ticketPayment'; writable: true; optional: true },
          ];
        },
        { name: 'associatedTokenProgram'; address: 'ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL' },
        { name: 'systemProgram'; address: '11111111111111111111111111111111' },
      ];
      args: [{ name: 'maxOutlay'; type: 'u64' }];
    },
    {
      name: 'ticketSettle';
      docs: ["Anyone: deliver a ticket's fill, pay the treasury for it and refund the rest."];
      discriminator: [33, 126, 70, 189, 149, 25, 203, 83];
      accounts: [
        {
          name: 'delivery';
          accounts: [
            { name: 'sale'; relations: ['ledger', 'ticket'] },
            { name: 'ledger'; writable: true },
            { name: 'ticket'; writable: true },
            { name: 'buyerTokens'; writable: true },
            {
              name: 'custody';
              accounts: [
                { name: 'mint' },
                { name: 'vault'; writable: true },
                { name: 'tokenProgram' },
                {
                  name: 'memoProgram';
                  docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
                  optional: true;
                  address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
                },
              ];
            },
          ];
        },
        { name: 'refundTo'; writable: true },
        { name: 'proceedsTo'; writable: true },
        {
          name: 'paymentToken';
          accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
        },
        { name: 'ticketPayment'; writable: true; optional: true },
      ];
      args: [];
    },
    {
      name: 'ticketSweep';
      docs: ['Anyone: move payments to the treasury, return preloads that can no longer sell, close finished tickets.'];
      discriminator: [57, 165, 40, 227, 203, 157, 130, 69];
      accounts: [
        {
          name: 'closing';
          accounts: [
            { name: 'sale'; relations: ['ledger'] },
            { name: 'ledger'; writable: true },
            {
              name: 'custody';
              accounts: [
                { name: 'mint' },
                { name: 'vault'; writable: true },
                { name: 'tokenProgram' },
                {
                  name: 'memoProgram';
                  docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
                  optional: true;
                  address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
                },
              ];
            },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'treasuryPayment'; writable: true; optional: true },
          ];
        },
        { name: 'treasury'; writable: true },
      ];
      args: [];
    },
    {
      name: 'ticketTally';
      docs: ['Anyone: add tickets to the demand of an escrowed sale that has ended.'];
      discriminator: [156, 39, 81, 11, 143, 221, 77, 45];
      accounts: [{ name: 'sale'; relations: ['ledger'] }, { name: 'ledger'; writable: true }];
      args: [];
    },
    {
      name: 'ticketUnregister';
      docs: ['Buyer: give up a ticket.'];
      discriminator: [121, 21, 163, 8, 126, 131, 149, 240];
      accounts: [
        { name: 'authority'; signer: true },
        { name: 'budget'; writable: true },
        {
          name: 'closing';
          accounts: [
            { name: 'sale'; relations: ['ledger'] },
            { name: 'ledger'; writable: true },
            {
              name: 'custody';
              accounts: [
                { name: 'mint' },
                { name: 'vault'; writable: true },
                { name: 'tokenProgram' },
                {
                  name: 'memoProgram';
                  docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
                  optional: true;
                  address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
                },
              ];
            },
            {
              name: 'paymentToken';
              accounts: [{ name: 'paymentMint'; optional: true }, { name: 'paymentProgram'; optional: true }];
            },
            { name: 'treasuryPayment'; writable: true; optional: true },
          ];
        },
      ];
      args: [];
    },
    {
      name: 'vaultDeposit';
      docs: ['Seller: add tokens to the supply.'];
      discriminator: [231, 150, 41, 113, 180, 104, 162, 120];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
        { name: 'tokens'; writable: true },
        {
          name: 'custody';
          accounts: [
            { name: 'mint' },
            { name: 'vault'; writable: true },
            { name: 'tokenProgram' },
            {
              name: 'memoProgram';
              docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
              optional: true;
              address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
            },
          ];
        },
      ];
      args: [{ name: 'amount'; type: 'u64' }];
    },
    {
      name: 'vaultSweep';
      docs: ['Anyone: send the unsold tokens of a finished sale to the treasury.'];
      discriminator: [164, 1, 227, 199, 135, 115, 87, 0];
      accounts: [
        { name: 'sale'; relations: ['ledger'] },
        { name: 'ledger' },
        { name: 'treasuryTokens'; writable: true },
        {
          name: 'custody';
          accounts: [
            { name: 'mint' },
            { name: 'vault'; writable: true },
            { name: 'tokenProgram' },
            {
              name: 'memoProgram';
              docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
              optional: true;
              address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
            },
          ];
        },
      ];
      args: [];
    },
    {
      name: 'vaultWithdraw';
      docs: ['Seller: take out tokens that no buyer is owed, before the start or after the end.'];
      discriminator: [98, 28, 187, 98, 87, 69, 46, 64];
      accounts: [
        { name: 'seller'; signer: true; relations: ['sale'] },
        { name: 'sale'; relations: ['ledger'] },
        { name: 'ledger'; writable: true },
        { name: 'tokens'; writable: true },
        {
          name: 'custody';
          accounts: [
            { name: 'mint' },
            { name: 'vault'; writable: true },
            { name: 'tokenProgram' },
            {
              name: 'memoProgram';
              docs: ['When present, each payout is preceded by a memo, for recipients that demand one.'];
              optional: true;
              address: 'MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr';
            },
          ];
        },
      ];
      args: [{ name: 'amount'; type: 'u64' }];
    },
  ];
  accounts: [
    { name: 'ledger'; discriminator: [43, 41, 21, 213, 180, 176, 95, 32] },
    { name: 'sale'; discriminator: [202, 64, 232, 171, 178, 172, 34, 183] },
    { name: 'ticket'; discriminator: [41, 228, 24, 165, 78, 90, 235, 200] },
  ];
  events: [
    { name: 'saleClosed'; discriminator: [159, 55, 174, 68, 129, 10, 121, 96] },
    { name: 'saleCreated'; discriminator: [164, 187, 32, 35, 143, 167, 235, 132] },
    { name: 'saleResolved'; discriminator: [15, 92, 237, 244, 78, 100, 65, 48] },
    { name: 'ticketSettled'; discriminator: [72, 40, 13, 3, 184, 159, 190, 211] },
  ];
  errors: [
    { code: 6000; name: 'notSeller'; msg: "Only the seller's wallet can do this." },
    { code: 6001; name: 'notSellerOrOperator'; msg: "Only the seller or the sale's operator can do this." },
    { code: 6002; name: 'notTicketOwner'; msg: 'This ticket belongs to another wallet.' },
    { code: 6003; name: 'foreignTicket'; msg: 'This ticket belongs to another sale.' },
    { code: 6004; name: 'duplicateTicket'; msg: 'The same ticket appears twice in one batch.' },
    { code: 6005; name: 'wrongAccount'; msg: 'An account is missing, or is not the one that the sale names.' },
    {
      code: 6006;
      name: 'wrongRecipient';
      msg: 'The receiving token account is missing, or belongs to another owner or token.';
    },
    { code: 6007; name: 'badTreasury'; msg: "The treasury must be a wallet or a multisig's vault." },
    { code: 6008; name: 'nonTransferableMint'; msg: 'This token is non-transferable, so it cannot be used in a sale.' },
    {
      code: 6009;
      name: 'frozenByDefaultMint';
      msg: 'Accounts of this token are frozen by default, so it cannot be used in a sale.';
    },
    { code: 6010; name: 'transferHookMint'; msg: 'This token has a transfer hook, so it cannot be used in a sale.' },
    { code: 6011; name: 'paymentMintHasFee'; msg: 'A payment token may not have a transfer fee.' },
    { code: 6012; name: 'paymentMintIsSaleMint'; msg: 'The payment token must differ from the token on sale.' },
    { code: 6013; name: 'badTiers'; msg: 'A sale has 1 to 5 tiers, each with its own name of 1 to 16 bytes.' },
    {
      code: 6014;
      name: 'badPrice';
      msg: 'The price must be above zero, and a whole limit must cost no more than 64 bits hold.';
    },
    {
      code: 6015;
      name: 'badLimit';
      msg: "A limit must be above zero, at least the tier's minimum and at most the tier's limit.";
    },
    { code: 6016; name: 'badSeats'; msg: 'A tier needs at least one seat, and no fewer than it has tickets.' },
    {
      code: 6017;
      name: 'badShares';
      msg: 'Each tier of an escrowed sale needs a share above zero, and the shares must add up within 64 bits.';
    },
    { code: 6018; name: 'badWindow'; msg: "A tier's window must end after it starts, and lie within the sale." },
    { code: 6019; name: 'badTimes'; msg: "A start must be a time before its own end and the sale's end." },
    { code: 6020; name: 'badVesting'; msg: 'Vesting releases 0 to 100% at settlement and the rest within ten years.' },
    {
      code: 6021;
      name: 'badBadges';
      msg: 'Badges need 1 second to 90 days to claim, three rising thresholds, a name of 1 to 20 bytes and a link of 1 to 128.';
    },
    { code: 6022; name: 'noSuchTier'; msg: 'The sale has no such tier.' },
    { code: 6023; name: 'noPublicTier'; msg: 'The sale has no public tier, so wallets cannot register themselves.' },
    { code: 6024; name: 'escrowNeedsEnd'; msg: 'An escrowed sale needs an end time.' },
    {
      code: 6025;
      name: 'softCapUnreachable';
      msg: 'The soft cap is more than the seats, limits and supply can raise.';
    },
    { code: 6026; name: 'timePassed'; msg: 'That time has passed, so it cannot be set or amended.' },
    { code: 6027; name: 'endCannotMoveLater'; msg: 'The end of an open escrowed sale can only move earlier.' },
    { code: 6028; name: 'termsFixed'; msg: 'These terms are fixed once the sale opens.' },
    { code: 6029; name: 'alreadyStarted'; msg: 'This phase has already started.' },
    {
      code: 6030;
      name: 'startNotDue';
      msg: 'The operator can start a phase only in the five minutes before its time, or when the list is full if the terms say so.';
    },
    { code: 6031; name: 'saleNotStarted'; msg: 'The sale has not started yet.' },
    { code: 6032; name: 'saleEnded'; msg: 'The sale has ended.' },
    { code: 6033; name: 'saleNotEnded'; msg: 'The sale has not ended yet.' },
    { code: 6034; name: 'salePaused'; msg: 'The seller has paused purchases. Try again when the sale resumes.' },
    {
      code: 6035;
      name: 'saleReplaced';
      msg: 'This sale was closed and made again. Look at its new terms before you buy.';
    },
    { code: 6036; name: 'notEscrowed'; msg: 'This is only for escrowed sales.' },
    { code: 6037; name: 'notInstant'; msg: 'This is only for instant sales.' },
    {
      code: 6038;
      name: 'tooLateToCancel';
      msg: 'An instant sale that has opened cannot be cancelled, because its tokens are delivered. End it instead.';
    },
    { code: 6039; name: 'registrationNotAllowed'; msg: 'Wallets cannot register themselves for this sale right now.' },
    { code: 6040; name: 'registrationNotStarted'; msg: 'Registration has not opened yet.' },
    { code: 6041; name: 'registrationEnded'; msg: 'Registration has closed.' },
    { code: 6042; name: 'alreadyRegistered'; msg: 'This wallet is already on the whitelist.' },
    { code: 6043; name: 'whitelistFull'; msg: 'The whitelist is full.' },
    {
      code: 6044;
      name: 'budgetTooLow';
      msg: "The sale's budget cannot pay the rent of more tickets. The seller can top it up.";
    },
    { code: 6045; name: 'tierNotOpen'; msg: "This wallet's round has not opened yet." },
    { code: 6046; name: 'tierClosed'; msg: "This wallet's round has closed." },
    { code: 6047; name: 'zeroAmount'; msg: 'The amount must be above zero.' },
    { code: 6048; name: 'belowMinimum'; msg: 'That is less than the minimum purchase.' },
    { code: 6049; name: 'overLimit'; msg: 'That is more than this wallet may buy.' },
    { code: 6050; name: 'costTooHigh'; msg: 'The purchase would cost more than was agreed. Look at the price again.' },
    { code: 6051; name: 'soldOut'; msg: 'The sale does not have that many tokens left.' },
    { code: 6052; name: 'withdrawWhileOpen'; msg: 'Tokens cannot be withdrawn while the sale is open. End it first.' },
    { code: 6053; name: 'vaultTooLow'; msg: 'The vault does not hold that many tokens beyond what buyers are owed.' },
    {
      code: 6054;
      name: 'accountFrozen';
      msg: "The token's issuer has frozen an account of this sale. What it holds stays owed until it is thawed.";
    },
    {
      code: 6055;
      name: 'ticketHoldsPayment';
      msg: 'This ticket holds a payment, which must be swept or settled first.';
    },
    { code: 6056; name: 'ticketStillVesting'; msg: 'This ticket is owed tokens that are still vesting.' },
    { code: 6057; name: 'ticketHasBought'; msg: 'A ticket that has bought stays on record until the sale ends.' },
    {
      code: 6058;
      name: 'preloadHasFee';
      msg: 'A preloaded ticket of a token with a transfer fee stays until the sale ends. Its rent comes back then.';
    },
    { code: 6059; name: 'ticketsRemain'; msg: 'The sale still has tickets. Sweep or remove them first.' },
    {
      code: 6060;
      name: 'saleTooNew';
      msg: 'A sale cannot be closed in the slot that created it. Try again in a moment.';
    },
    { code: 6061; name: 'outcomePending'; msg: 'The outcome is not fixed yet. Sweep the sale to tally and fix it.' },
    { code: 6062; name: 'outcomeFixed'; msg: 'The outcome is already fixed.' },
    { code: 6063; name: 'tallyIncomplete'; msg: 'Not every ticket has been tallied yet.' },
    { code: 6064; name: 'nothingToSettle'; msg: 'This ticket has no payment to settle.' },
    { code: 6065; name: 'nothingVested'; msg: 'No more tokens have vested yet.' },
    { code: 6066; name: 'badgesClosed'; msg: 'This sale has no badges, or the time to claim them is over.' },
    { code: 6067; name: 'badgeNotEarned'; msg: 'A badge needs a completed purchase.' },
    { code: 6068; name: 'badgeClaimed'; msg: 'This wallet has already claimed its badge.' },
    {
      code: 6069;
      name: 'badgeStillClaimable';
      msg: 'This buyer can still claim a badge, so the ticket stays until that time is over.';
    },
    { code: 6070; name: 'exitNotAllowed'; msg: "This sale's terms do not let a payment be taken back now." },
    { code: 6071; name: 'nothingToExit'; msg: 'This wallet has no payment to take back.' },
    {
      code: 6072;
      name: 'supplyFixed';
      msg: "The supply of an open escrowed sale is fixed, because buyers' fills depend on it.";
    },
    { code: 6073; name: 'feeAboveAgreed'; msg: "The token's transfer fee is above the one that the buyer agreed to." },
    {
      code: 6074;
      name: 'releaseTooSmall';
      msg: 'So small a release would lose too much to the transfer fee. Only the buyer can ask for it.';
    },
    {
      code: 6075;
      name: 'limitWouldLift';
      msg: 'A wallet with a personal limit cannot leave until registration is over. The seller can remove it.';
    },
    {
      code: 6076;
      name: 'roundNotMissed';
      msg: 'Only an unused ticket whose round has closed can move to the public round.';
    },
    {
      code: 6077;
      name: 'recountNeeded';
      msg: 'Rounding could decide this sale, so its buyers must be tallied a second time. Sweep the sale.';
    },
    { code: 6078; name: 'closeNotDue'; msg: 'Only the seller can close a sale in the 30 days after its end.' },
    {
      code: 6079;
      name: 'mintRemade';
      msg: 'The issuer has made this token again with other rules, so the sale cannot move it.';
    },
    {
      code: 6080;
      name: 'unknownExtensionMint';
      msg: 'This token has an extension that Wicket does not know, so it cannot be used in a sale.';
    },
  ];
  types: [
    {
      name: 'badgeTerms';
      docs: ['`Badges` explains the fields.'];
      type: {
        kind: 'struct';
        fields: [
          { name: 'window'; type: 'u32' },
          { name: 'thresholds'; type: { array: ['u64', 3] } },
          { name: 'name'; type: 'string' },
          { name: 'uri'; type: 'string' },
        ];
      };
    },
    {
      name: 'badges';
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          {
            name: 'thresholds';
            docs: [
              'The payment, in base units, from which a badge is silver, gold and platinum. Below the first it is bronze.',
            ];
            type: { array: ['u64', 3] };
          },
          {
            name: 'window';
            docs: ['Seconds after the end in which a badge can still be claimed. 0 when the sale has no badges.'];
            type: 'u32';
          },
          { name: 'name'; docs: ['A badge is called `<name> Gold`.']; type: { array: ['u8', 20] } },
          { name: 'uri'; docs: ["A badge's metadata is at `<uri>gold.json`."]; type: { array: ['u8', 128] } },
        ];
      };
    },
    { name: 'end'; type: { kind: 'enum'; variants: [{ name: 'never' }, { name: 'at'; fields: ['i64'] }] } },
    {
      name: 'escrowTerms';
      type: {
        kind: 'struct';
        fields: [
          { name: 'softCap'; docs: ['Base units of the payment token, or 0 for none.']; type: 'u64' },
          { name: 'vesting'; type: { option: { defined: { name: 'vestingTerms' } } } },
        ];
      };
    },
    {
      name: 'fee';
      docs: ["A token's transfer fee."];
      type: {
        kind: 'struct';
        fields: [
          { name: 'bps'; docs: ['Hundredths of a percent.']; type: 'u16' },
          { name: 'maximum'; docs: ['The most that one transfer loses, in base units.']; type: 'u64' },
        ];
      };
    },
    {
      name: 'ledger';
      docs: ["The sale's counters. No purchase reads or writes this account."];
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          { name: 'sale'; type: 'pubkey' },
          {
            name: 'supply';
            docs: ['Tokens that reached the vault by deposit, less those withdrawn before the start.'];
            type: 'u64';
          },
          {
            name: 'demand';
            docs: ['Requested tokens of each tier that the tally has counted, as little-endian `u128`.'];
            type: { array: [{ array: ['u8', 16] }, 5] };
          },
          {
            name: 'reserved';
            docs: [
              'Tokens set aside for tickets that have yet to settle. Rounding makes their fills add up to a little less.',
            ];
            type: 'u64';
          },
          { name: 'granted'; docs: ['Tokens of settled tickets that have not been released.']; type: 'u64' },
          {
            name: 'heldProceeds';
            docs: ['Lamports of the treasury that wait here because they are too few to open its empty account.'];
            type: 'u64';
          },
          { name: 'closedSold'; docs: ['Tokens sold through tickets that are closed.']; type: 'u64' },
          { name: 'closedRaised'; docs: ['Payment raised through tickets that are closed.']; type: 'u64' },
          { name: 'closedBuyers'; docs: ['Closed tickets that had bought.']; type: 'u32' },
          { name: 'taken'; docs: ['Tickets of each tier.']; type: { array: ['u32', 5] } },
          { name: 'tallied'; type: 'u32' },
          { name: 'unsettled'; docs: ['Tallied tickets that hold a payment.']; type: 'u32' },
          { name: 'version'; type: 'u8' },
          { name: 'outcome'; docs: ['An `Outcome`.']; type: 'u8' },
          { name: 'padding'; type: { array: ['u8', 2] } },
          {
            name: 'recounted';
            docs: ['Tickets that hold a payment and have been tallied a second time.'];
            type: 'u32';
          },
          {
            name: 'leastRequest';
            docs: ['The smallest and the largest request that the tally has counted.'];
            type: 'u64';
          },
          { name: 'mostRequest'; type: 'u64' },
          { name: 'recountedCost'; docs: ['What the fills of the recounted tickets cost.']; type: 'u64' },
          { name: 'spare'; type: { array: ['u8', 56] } },
        ];
      };
    },
    {
      name: 'order';
      docs: ['What a buyer asks for.'];
      type: {
        kind: 'struct';
        fields: [
          { name: 'amount'; docs: ['Base units of the token.']; type: 'u64' },
          {
            name: 'maxCost';
            docs: ['The most that the buyer will pay, in base units of the payment token.'];
            type: 'u64';
          },
          { name: 'createdSlot'; docs: ['`Sale::created_slot` of the sale that the buyer looked at.']; type: 'u64' },
        ];
      };
    },
    {
      name: 'price';
      docs: ['`payment` base units of the payment token buy `tokens` base units of the token on sale.'];
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: { kind: 'struct'; fields: [{ name: 'payment'; type: 'u64' }, { name: 'tokens'; type: 'u64' }] };
    },
    {
      name: 'sale';
      docs: [
        "The terms. Only the seller's changes and a start write this account, so purchases can all read it at once.",
      ];
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          { name: 'seller'; type: 'pubkey' },
          { name: 'token'; type: { defined: { name: 'tokenKind' } } },
          { name: 'payment'; type: { defined: { name: 'tokenKind' } } },
          { name: 'vault'; type: 'pubkey' },
          { name: 'treasury'; type: 'pubkey' },
          { name: 'operator'; docs: ['All zeroes when there is none.']; type: 'pubkey' },
          { name: 'id'; type: 'u64' },
          {
            name: 'createdSlot';
            docs: ['A purchase names this, which tells the sale from an earlier one at the same address.'];
            type: 'u64';
          },
          {
            name: 'softCap';
            docs: ['Escrowed sales: the least to raise, in base units of the payment token. 0 when there is none.'];
            type: 'u64';
          },
          { name: 'schedule'; type: { defined: { name: 'schedule' } } },
          { name: 'vesting'; type: { defined: { name: 'vesting' } } },
          { name: 'tiers'; type: { array: [{ defined: { name: 'tier' } }, 5] } },
          { name: 'badges'; type: { defined: { name: 'badges' } } },
          { name: 'version'; type: 'u8' },
          { name: 'bump'; type: 'u8' },
          { name: 'budgetBump'; type: 'u8' },
          { name: 'tierCount'; type: 'u8' },
          { name: 'publicTier'; docs: ['The tier of wallets that register themselves, or `NO_TIER`.']; type: 'u8' },
          { name: 'escrowed'; type: 'u8' },
          { name: 'allowRegistration'; type: 'u8' },
          { name: 'paused'; type: 'u8' },
          {
            name: 'pausedAt';
            docs: [
              'Unix seconds at which the last pause began. 0, which counts as long ago, when that is not on record.',
            ];
            type: 'i64';
          },
          { name: 'resumedSlot'; docs: ['The slot in which the last pause ended.']; type: 'u64' },
          {
            name: 'feeMaximum';
            docs: ["With `fee_bps`, the token's transfer fee when the sale was created."];
            type: 'u64';
          },
          { name: 'feeBps'; type: 'u16' },
          {
            name: 'revision';
            docs: [
              '1 when the fee is on record and the outcome counts rounding. 0 in a sale that release 0.1.0 created.',
            ];
            type: 'u8';
          },
          { name: 'allowExit'; docs: ['1 when buyers may exit freely until an hour before the end.']; type: 'u8' },
          { name: 'spare'; type: { array: ['u8', 116] } },
        ];
      };
    },
    {
      name: 'saleClosed';
      type: {
        kind: 'struct';
        fields: [{ name: 'sale'; type: 'pubkey' }, { name: 'sold'; type: 'u64' }, { name: 'raised'; type: 'u64' }];
      };
    },
    {
      name: 'saleCreateArgs';
      type: {
        kind: 'struct';
        fields: [
          { name: 'id'; type: 'u64' },
          { name: 'times'; type: { defined: { name: 'timeChanges' } } },
          { name: 'tiers'; type: { vec: { defined: { name: 'tierTerms' } } } },
          { name: 'publicTier'; type: { option: 'u8' } },
          { name: 'allowRegistration'; type: 'bool' },
          {
            name: 'escrow';
            docs: ['`None` for instant settlement.'];
            type: { option: { defined: { name: 'escrowTerms' } } };
          },
          { name: 'deposit'; docs: ['Tokens to deposit at once.']; type: 'u64' },
          { name: 'budget'; docs: ['Lamports to put in the budget.']; type: 'u64' },
        ];
      };
    },
    {
      name: 'saleCreated';
      type: {
        kind: 'struct';
        fields: [
          { name: 'sale'; type: 'pubkey' },
          { name: 'seller'; type: 'pubkey' },
          { name: 'mint'; type: 'pubkey' },
        ];
      };
    },
    {
      name: 'saleResolved';
      type: {
        kind: 'struct';
        fields: [{ name: 'sale'; type: 'pubkey' }, { name: 'outcome'; docs: ['An `Outcome`.']; type: 'u8' }];
      };
    },
    {
      name: 'schedule';
      docs: ["Unix seconds on the chain's clock, or `NEVER`. Starts are inclusive and ends exclusive."];
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          { name: 'registrationStart'; type: 'i64' },
          { name: 'registrationEnd'; type: 'i64' },
          { name: 'saleStart'; type: 'i64' },
          { name: 'saleEnd'; type: 'i64' },
          {
            name: 'startsWhenFull';
            docs: ['1 when the operator may start the sale once every seat is taken.'];
            type: 'u8';
          },
          { name: 'padding'; type: { array: ['u8', 7] } },
        ];
      };
    },
    {
      name: 'start';
      type: {
        kind: 'enum';
        variants: [{ name: 'now' }, { name: 'at'; fields: ['i64'] }, { name: 'manual' }, { name: 'whenFull' }];
      };
    },
    { name: 'startPhase'; type: { kind: 'enum'; variants: [{ name: 'registration' }, { name: 'sale' }] } },
    {
      name: 'ticket';
      docs: [
        "One wallet's place on the whitelist and the record of what it bought. A payment in SOL sits in this account.",
      ];
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          { name: 'sale'; type: 'pubkey' },
          { name: 'buyer'; type: 'pubkey' },
          { name: 'limit'; docs: ["A personal limit in base units, or 0 for the tier's."]; type: 'u64' },
          { name: 'bought'; docs: ['Tokens bought or, in an escrowed sale, requested.']; type: 'u64' },
          { name: 'paid'; docs: ['All that the buyer has paid in.']; type: 'u64' },
          { name: 'swept'; docs: ['The part of `paid` that has gone to the treasury.']; type: 'u64' },
          { name: 'preloaded'; docs: ["Tokens in the ticket's own token account, not counting gifts."]; type: 'u64' },
          {
            name: 'filled';
            docs: [
              "Tokens that are the buyer's for good: at purchase in an instant sale, at settlement in an escrowed one.",
            ];
            type: 'u64';
          },
          { name: 'released'; docs: ['The part of `filled` that has been sent to the buyer.']; type: 'u64' },
          { name: 'version'; type: 'u8' },
          { name: 'tier'; type: 'u8' },
          { name: 'tokensBump'; type: 'u8' },
          { name: 'paymentBump'; type: 'u8' },
          {
            name: 'selfRegistered';
            docs: ["1 when the buyer paid the ticket's rent, 0 when the seller or the budget did."];
            type: 'u8';
          },
          { name: 'hasTokens'; docs: ["1 while the ticket's own token account exists."]; type: 'u8' },
          { name: 'tallied'; type: 'u8' },
          { name: 'settled'; type: 'u8' },
          { name: 'burnt'; docs: ['1 when the seller has taken away what was left of the allowance.']; type: 'u8' },
          { name: 'badgeClaimed'; type: 'u8' },
          { name: 'feeBps'; docs: ['With `fee_maximum`, the transfer fee that the buyer agreed to.']; type: 'u16' },
          {
            name: 'kept';
            docs: ['Lamports of `swept` that stay until the ticket closes, because its own rent no longer covers it.'];
            type: 'u32';
          },
          { name: 'feeMaximum'; type: 'u64' },
          { name: 'feeAccepted'; docs: ['1 when the buyer has named a fee.']; type: 'u8' },
          {
            name: 'unfilledRefunded';
            docs: ['1 when the unfilled part has been refunded ahead of settlement.'];
            type: 'u8';
          },
          {
            name: 'proceedsWait';
            docs: [
              '1 while `swept` is still in the payment account, because the treasury could not be paid at settlement.',
            ];
            type: 'u8';
          },
          { name: 'spare'; type: { array: ['u8', 5] } },
        ];
      };
    },
    {
      name: 'ticketEntry';
      type: {
        kind: 'struct';
        fields: [
          { name: 'buyer'; type: 'pubkey' },
          { name: 'tier'; type: 'u8' },
          {
            name: 'limit';
            docs: ["A personal limit in base units, from the tier's minimum to its limit."];
            type: { option: 'u64' };
          },
        ];
      };
    },
    {
      name: 'ticketSettled';
      type: {
        kind: 'struct';
        fields: [
          { name: 'ticket'; type: 'pubkey' },
          { name: 'fill'; type: 'u64' },
          { name: 'cost'; type: 'u64' },
          { name: 'refund'; type: 'u64' },
        ];
      };
    },
    {
      name: 'tier';
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          { name: 'name'; type: { array: ['u8', 16] } },
          { name: 'price'; type: { defined: { name: 'price' } } },
          { name: 'minimum'; docs: ['The least that a wallet may have bought in all, in base units.']; type: 'u64' },
          { name: 'limit'; docs: ['The most that a wallet may buy in all, in base units.']; type: 'u64' },
          {
            name: 'share';
            docs: ["Escrowed sales: the tier's part of the supply, as a weight against the other tiers' shares."];
            type: 'u64';
          },
          { name: 'opensAt'; docs: ['Unix seconds, or 0 to open with the sale.']; type: 'i64' },
          { name: 'closesAt'; docs: ['Unix seconds, or `NEVER` to close with the sale.']; type: 'i64' },
          { name: 'seats'; type: 'u32' },
          { name: 'padding'; type: { array: ['u8', 4] } },
        ];
      };
    },
    {
      name: 'tierTerms';
      docs: ['A tier as the seller states it. `Tier` explains the fields.'];
      type: {
        kind: 'struct';
        fields: [
          { name: 'name'; type: 'string' },
          { name: 'seats'; type: 'u32' },
          { name: 'pricePayment'; type: 'u64' },
          { name: 'priceTokens'; type: 'u64' },
          { name: 'minimum'; type: 'u64' },
          { name: 'limit'; type: 'u64' },
          { name: 'share'; type: 'u64' },
          { name: 'opensAt'; type: { option: 'i64' } },
          { name: 'closesAt'; type: { option: 'i64' } },
        ];
      };
    },
    {
      name: 'timeChanges';
      docs: ['A time that is `None` stays as it is. In a new sale that is a manual start, or no end.'];
      type: {
        kind: 'struct';
        fields: [
          { name: 'registrationStart'; type: { option: { defined: { name: 'start' } } } },
          { name: 'registrationEnd'; type: { option: { defined: { name: 'end' } } } },
          { name: 'saleStart'; type: { option: { defined: { name: 'start' } } } },
          { name: 'saleEnd'; type: { option: { defined: { name: 'end' } } } },
        ];
      };
    },
    {
      name: 'tokenKind';
      docs: ['What the sale needs to know of a mint, read once when the sale is created. All zeroes for SOL.'];
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          { name: 'mint'; type: 'pubkey' },
          { name: 'program'; type: 'pubkey' },
          {
            name: 'accountSize';
            docs: ['Bytes of a token account with the extensions that this mint requires.'];
            type: 'u32';
          },
          { name: 'decimals'; type: 'u8' },
          {
            name: 'hasFee';
            docs: ['1 when the mint has the transfer fee extension, even at a rate of zero, which can be raised.'];
            type: 'u8';
          },
          { name: 'padding'; type: { array: ['u8', 2] } },
        ];
      };
    },
    {
      name: 'vesting';
      serialization: 'bytemuck';
      repr: { kind: 'c' };
      type: {
        kind: 'struct';
        fields: [
          { name: 'cliff'; docs: ['Seconds from the end of the sale until the linear release begins.']; type: 'u32' },
          {
            name: 'duration';
            docs: ['Seconds of linear release. With 0, the rest is released at the cliff.'];
            type: 'u32';
          },
          { name: 'initialBps'; docs: ['The part delivered at settlement, in hundredths of a percent.']; type: 'u16' },
          { name: 'padding'; type: { array: ['u8', 6] } },
        ];
      };
    },
    {
      name: 'vestingTerms';
      docs: ['`Vesting` explains the fields.'];
      type: {
        kind: 'struct';
        fields: [
          { name: 'initialBps'; type: 'u16' },
          { name: 'cliff'; type: 'u32' },
          { name: 'duration'; type: 'u32' },
        ];
      };
    },
  ];
};
