use anchor_lang::prelude::*;

/// The client shows these sentences to people. Codes follow the order, so new errors go at the end.
#[error_code]
pub enum WicketError {
    #[msg("Only the seller's wallet can do this.")]
    NotSeller,
    #[msg("Only the seller or the sale's operator can do this.")]
    NotSellerOrOperator,
    #[msg("This ticket belongs to another wallet.")]
    NotTicketOwner,
    #[msg("This ticket belongs to another sale.")]
    ForeignTicket,
    #[msg("The same ticket appears twice in one batch.")]
    DuplicateTicket,
    #[msg("An account is missing, or is not the one that the sale names.")]
    WrongAccount,
    #[msg("The receiving token account is missing, or belongs to another owner or token.")]
    WrongRecipient,
    #[msg("The treasury must be a wallet or a multisig's vault.")]
    BadTreasury,

    #[msg("This token is non-transferable, so it cannot be used in a sale.")]
    NonTransferableMint,
    #[msg("Accounts of this token are frozen by default, so it cannot be used in a sale.")]
    FrozenByDefaultMint,
    #[msg("This token has a transfer hook, so it cannot be used in a sale.")]
    TransferHookMint,
    #[msg("A payment token may not have a transfer fee.")]
    PaymentMintHasFee,
    #[msg("The payment token must differ from the token on sale.")]
    PaymentMintIsSaleMint,

    #[msg("A sale has 1 to 5 tiers, each with its own name of 1 to 16 bytes.")]
    BadTiers,
    #[msg("The price must be above zero, and a whole limit must cost no more than 64 bits hold.")]
    BadPrice,
    #[msg("A limit must be above zero, at least the tier's minimum and at most the tier's limit.")]
    BadLimit,
    #[msg("A tier needs at least one seat, and no fewer than it has tickets.")]
    BadSeats,
    #[msg("Each tier of an escrowed sale needs a share above zero, and the shares must add up within 64 bits.")]
    BadShares,
    #[msg("A tier's window must end after it starts, and lie within the sale.")]
    BadWindow,
    #[msg("A start must be a time before its own end and the sale's end.")]
    BadTimes,
    #[msg("Vesting releases 0 to 100% at settlement and the rest within ten years.")]
    BadVesting,
    #[msg("Badges need 1 second to 90 days to claim, three rising thresholds, a name of 1 to 20 bytes and a link of 1 to 128.")]
    BadBadges,
    #[msg("The sale has no such tier.")]
    NoSuchTier,
    #[msg("The sale has no public tier, so wallets cannot register themselves.")]
    NoPublicTier,
    #[msg("An escrowed sale needs an end time.")]
    EscrowNeedsEnd,
    #[msg("The soft cap is more than the seats, limits and supply can raise.")]
    SoftCapUnreachable,

    #[msg("That time has passed, so it cannot be set or amended.")]
    TimePassed,
    #[msg("The end of an open escrowed sale can only move earlier.")]
    EndCannotMoveLater,
    #[msg("These terms are fixed once the sale opens.")]
    TermsFixed,
    #[msg("This phase has already started.")]
    AlreadyStarted,
    #[msg("The operator can start a phase only in the five minutes before its time, or when the list is full if the terms say so.")]
    StartNotDue,
    #[msg("The sale has not started yet.")]
    SaleNotStarted,
    #[msg("The sale has ended.")]
    SaleEnded,
    #[msg("The sale has not ended yet.")]
    SaleNotEnded,
    #[msg("The seller has paused purchases. Try again when the sale resumes.")]
    SalePaused,
    #[msg("This sale was closed and made again. Look at its new terms before you buy.")]
    SaleReplaced,
    #[msg("This is only for escrowed sales.")]
    NotEscrowed,
    #[msg("This is only for instant sales.")]
    NotInstant,
    #[msg("An instant sale that has opened cannot be cancelled, because its tokens are delivered. End it instead.")]
    TooLateToCancel,

    #[msg("Wallets cannot register themselves for this sale right now.")]
    RegistrationNotAllowed,
    #[msg("Registration has not opened yet.")]
    RegistrationNotStarted,
    #[msg("Registration has closed.")]
    RegistrationEnded,
    #[msg("This wallet is already on the whitelist.")]
    AlreadyRegistered,
    #[msg("The whitelist is full.")]
    WhitelistFull,
    #[msg("The sale's budget cannot pay the rent of more tickets. The seller can top it up.")]
    BudgetTooLow,

    #[msg("This wallet's round has not opened yet.")]
    TierNotOpen,
    #[msg("This wallet's round has closed.")]
    TierClosed,
    #[msg("The amount must be above zero.")]
    ZeroAmount,
    #[msg("That is less than the minimum purchase.")]
    BelowMinimum,
    #[msg("That is more than this wallet may buy.")]
    OverLimit,
    #[msg("The purchase would cost more than was agreed. Look at the price again.")]
    CostTooHigh,
    #[msg("The sale does not have that many tokens left.")]
    SoldOut,

    #[msg("Tokens cannot be withdrawn while the sale is open. End it first.")]
    WithdrawWhileOpen,
    #[msg("The vault does not hold that many tokens beyond what buyers are owed.")]
    VaultTooLow,
    #[msg("The token's issuer has frozen an account of this sale. What it holds stays owed until it is thawed.")]
    AccountFrozen,
    #[msg("This ticket holds a payment, which must be swept or settled first.")]
    TicketHoldsPayment,
    #[msg("This ticket is owed tokens that are still vesting.")]
    TicketStillVesting,
    #[msg("A ticket that has bought stays on record until the sale ends.")]
    TicketHasBought,
    #[msg("A preloaded ticket of a token with a transfer fee stays until the sale ends. Its rent comes back then.")]
    PreloadHasFee,
    #[msg("The sale still has tickets. Sweep or remove them first.")]
    TicketsRemain,
    #[msg("A sale cannot be closed in the slot that created it. Try again in a moment.")]
    SaleTooNew,

    #[msg("The outcome is not fixed yet. Sweep the sale to tally and fix it.")]
    OutcomePending,
    #[msg("The outcome is already fixed.")]
    OutcomeFixed,
    #[msg("Not every ticket has been tallied yet.")]
    TallyIncomplete,
    #[msg("This ticket has no payment to settle.")]
    NothingToSettle,
    #[msg("No more tokens have vested yet.")]
    NothingVested,

    #[msg("This sale has no badges, or the time to claim them is over.")]
    BadgesClosed,
    #[msg("A badge needs a completed purchase.")]
    BadgeNotEarned,
    #[msg("This wallet has already claimed its badge.")]
    BadgeClaimed,
    #[msg("This buyer can still claim a badge, so the ticket stays until that time is over.")]
    BadgeStillClaimable,

    #[msg("This sale's terms do not let a payment be taken back now.")]
    ExitNotAllowed,
    #[msg("This wallet has no payment to take back.")]
    NothingToExit,
    #[msg("The supply of an open escrowed sale is fixed, because buyers' fills depend on it.")]
    SupplyFixed,
    #[msg("The token's transfer fee is above the one that the buyer agreed to.")]
    FeeAboveAgreed,
    #[msg("So small a release would lose too much to the transfer fee. Only the buyer can ask for it.")]
    ReleaseTooSmall,
    #[msg("A wallet with a personal limit cannot leave until registration is over. The seller can remove it.")]
    LimitWouldLift,
    #[msg("Only an unused ticket whose round has closed can move to the public round.")]
    RoundNotMissed,
    #[msg("Rounding could decide this sale, so its buyers must be tallied a second time. Sweep the sale.")]
    RecountNeeded,
    #[msg("Only the seller can close a sale in the 30 days after its end.")]
    CloseNotDue,
    #[msg("The issuer has made this token again with other rules, so the sale cannot move it.")]
    MintRemade,
    #[msg("This token has an extension that Wicket does not know, so it cannot be used in a sale.")]
    UnknownExtensionMint,
}

impl WicketError {
    /// Out of line, so that the code that builds an error is in the program once and on no purchase's path.
    #[cold]
    #[inline(never)]
    pub fn refusal(self) -> Error {
        self.into()
    }
}

/// Anchor's `require!` without the file and line, which would put a copy of that code at every check.
macro_rules! ensure {
    ($condition:expr, $error:expr $(,)?) => {
        if !($condition) {
            return Err($error.refusal());
        }
    };
}
