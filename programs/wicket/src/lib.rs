//! Whitelist token sales. Each buyer's allowance and payment live in a ticket of their own, so purchases
//! share no writable account. docs/program.md is the reference.

use anchor_lang::prelude::*;

#[macro_use]
pub mod errors;

pub mod addresses;
pub mod events;
pub mod funds;
pub mod instructions;
pub mod state;

use instructions::*;
use state::*;

declare_id!("Wicket1nQSxBrwB4wGtjUttcwAq7HCNWjR41PE2wr78");

#[program]
pub mod wicket {
    use super::*;

    /// Seller: create a sale, and fund its vault and budget.
    pub fn sale_create(ctx: Context<SaleCreate>, args: SaleCreateArgs) -> Result<()> {
        ctx.accounts.create(args, &ctx.bumps)
    }

    /// Seller: change times that have not passed and, before the sale opens, its tiers.
    pub fn sale_amend(ctx: Context<SaleManage>, times: TimeChanges, tiers: Option<Vec<TierTerms>>) -> Result<()> {
        ctx.accounts.amend(times, tiers)
    }

    /// Seller: change a tier's seats, and so the size of the whitelist.
    pub fn sale_resize(ctx: Context<SaleManage>, tier: u8, seats: u32) -> Result<()> {
        ctx.accounts.resize(tier, seats)
    }

    /// Seller: allow or freeze self-registration.
    pub fn sale_set_registration(ctx: Context<SaleManage>, allowed: bool) -> Result<()> {
        ctx.accounts.set_registration(allowed)
    }

    /// Seller: pause or resume purchases.
    pub fn sale_set_paused(ctx: Context<SaleManage>, paused: bool) -> Result<()> {
        ctx.accounts.set_paused(paused)
    }

    /// Seller: name another operator, or none.
    pub fn sale_set_operator(ctx: Context<SaleManage>, operator: Option<Pubkey>) -> Result<()> {
        ctx.accounts.set_operator(operator)
    }

    /// Seller: offer supporter badges.
    pub fn sale_set_badges(ctx: Context<SaleManage>, terms: BadgeTerms) -> Result<()> {
        ctx.accounts.set_badges(terms)
    }

    /// Seller, or operator when it is due: open registration or the sale now.
    pub fn sale_start(ctx: Context<SaleStart>, phase: StartPhase) -> Result<()> {
        ctx.accounts.start(phase)
    }

    /// Seller: end the sale now.
    pub fn sale_end(ctx: Context<SaleManage>) -> Result<()> {
        ctx.accounts.end()
    }

    /// Seller: call the sale off, so that every escrowed payment is refunded.
    pub fn sale_cancel(ctx: Context<SaleManage>) -> Result<()> {
        ctx.accounts.cancel()
    }

    /// Anyone: fix the outcome of an escrowed sale.
    pub fn sale_resolve(ctx: Context<SaleResolve>) -> Result<()> {
        ctx.accounts.resolve()
    }

    /// Seller: close a sale that has no tickets.
    pub fn sale_close(ctx: Context<SaleClose>) -> Result<()> {
        ctx.accounts.close_sale()
    }

    /// Seller: add tokens to the supply.
    pub fn vault_deposit(ctx: Context<VaultTransfer>, amount: u64) -> Result<()> {
        ctx.accounts.deposit(amount)
    }

    /// Seller: take out tokens that no buyer is owed, before the start or after the end.
    pub fn vault_withdraw(ctx: Context<VaultTransfer>, amount: u64) -> Result<()> {
        ctx.accounts.withdraw(amount)
    }

    /// Anyone: send the unsold tokens of a finished sale to the treasury.
    pub fn vault_sweep(ctx: Context<VaultSweep>) -> Result<()> {
        ctx.accounts.sweep()
    }

    /// Seller, or anyone after the end: return the budget to the seller.
    pub fn budget_refund(ctx: Context<BudgetRefund>) -> Result<()> {
        ctx.accounts.refund()
    }

    /// Seller or operator: put wallets on the whitelist.
    pub fn ticket_add<'info>(ctx: Context<'info, TicketAdd<'info>>, entries: Vec<TicketEntry>) -> Result<()> {
        ctx.accounts.add(&entries, ctx.remaining_accounts)
    }

    /// Buyer: take a seat of the public tier.
    pub fn ticket_register(ctx: Context<TicketRegister>) -> Result<()> {
        ctx.accounts.register()
    }

    /// Seller or operator: move each ticket's allowance into its own token account.
    pub fn ticket_preload<'info>(ctx: Context<'info, TicketPreload<'info>>) -> Result<()> {
        ctx.accounts.preload(ctx.remaining_accounts)
    }

    /// Buyer: pay into the ticket of an instant sale and receive the tokens.
    pub fn ticket_buy(ctx: Context<TicketBuy>, order: Order) -> Result<()> {
        ctx.accounts.buy(&order)
    }

    /// Buyer: pay into the ticket of an escrowed sale.
    pub fn ticket_commit(ctx: Context<TicketCommit>, order: Order) -> Result<()> {
        ctx.accounts.commit(&order)
    }

    /// Anyone: add tickets to the demand of an escrowed sale that has ended.
    pub fn ticket_tally<'info>(ctx: Context<'info, TicketTally<'info>>) -> Result<()> {
        ctx.accounts.tally(ctx.remaining_accounts)
    }

    /// Anyone: deliver a ticket's fill, pay the treasury for it and refund the rest.
    pub fn ticket_settle(ctx: Context<TicketSettle>) -> Result<()> {
        ctx.accounts.settle(0)
    }

    /// Anyone: send a buyer the tokens that have vested.
    pub fn ticket_release(ctx: Context<TicketRelease>) -> Result<()> {
        ctx.accounts.release(ctx.remaining_accounts)
    }

    /// Anyone: move payments to the treasury, return preloads that can no longer sell, close finished tickets.
    pub fn ticket_sweep<'info>(ctx: Context<'info, TicketSweep<'info>>) -> Result<()> {
        ctx.accounts.sweep(ctx.remaining_accounts)
    }

    /// Seller: take tickets off the whitelist. One that has bought stays on record, burnt, until the end.
    pub fn ticket_remove<'info>(ctx: Context<'info, TicketLeave<'info>>) -> Result<()> {
        ctx.accounts.remove(ctx.remaining_accounts)
    }

    /// Buyer: give up a ticket.
    pub fn ticket_unregister<'info>(ctx: Context<'info, TicketLeave<'info>>) -> Result<()> {
        ctx.accounts.unregister(ctx.remaining_accounts)
    }

    /// Buyer: mint the ticket's supporter badge.
    pub fn badge_claim(ctx: Context<BadgeClaim>) -> Result<()> {
        ctx.accounts.claim()
    }

    /// Buyer: take an escrowed payment back before the end.
    pub fn ticket_exit(ctx: Context<TicketExit>) -> Result<()> {
        ctx.accounts.exit_sale()
    }

    /// Seller: let buyers exit until an hour before the end. It cannot be taken back.
    pub fn sale_allow_exit(ctx: Context<SaleManage>) -> Result<()> {
        ctx.accounts.allow_exit()
    }

    /// Buyer: name the highest transfer fee at which an escrowed ticket's tokens may be delivered.
    pub fn ticket_accept_fee(ctx: Context<TicketAcceptFee>, fee: Fee) -> Result<()> {
        ctx.accounts.accept(fee)
    }

    /// Buyer: move a ticket whose round has closed unused to the public tier, with its personal limit.
    pub fn ticket_move(ctx: Context<TicketMove>) -> Result<()> {
        ctx.accounts.move_to_public()
    }

    /// Anyone: open accounts that a buyer has closed, pay the buyer, and be repaid from the ticket's rent.
    pub fn ticket_reopen(ctx: Context<TicketReopen>, max_outlay: u64) -> Result<()> {
        ctx.accounts.reopen(max_outlay)
    }

    /// Anyone: pass tokens that were sent to the address of a sale with no tickets on to the treasury.
    pub fn stray_sweep(ctx: Context<StraySweep>) -> Result<()> {
        ctx.accounts.sweep()
    }

    /// Anyone: close a sale that has no tickets, 30 days after its end. The rent goes to the seller.
    pub fn sale_close_overdue(ctx: Context<SaleCloseOverdue>) -> Result<()> {
        ctx.accounts.close_sale()
    }
}
