use anchor_lang::{prelude::*, system_program, ZeroCopy};

use super::send_lamports;
use crate::{addresses, errors::WicketError, state::Sale};

/// Who pays rent: a wallet that has signed, or the sale's budget.
pub struct Funder<'a, 'info> {
    account: &'a AccountInfo<'info>,
    budget_seeds: Option<[&'a [u8]; 3]>,
    rent: Rent,
}

impl<'a, 'info> Funder<'a, 'info> {
    pub fn wallet(signer: &'a Signer<'info>) -> Result<Self> {
        Ok(Self { account: signer, budget_seeds: None, rent: Rent::get()? })
    }

    pub fn budget(budget: &'a AccountInfo<'info>, address: &'a Pubkey, sale: &'a Sale) -> Result<Self> {
        require_budget(budget, address, sale)?;
        let seeds = [addresses::BUDGET, address.as_ref(), std::slice::from_ref(&sale.budget_bump)];
        Ok(Self { account: budget, budget_seeds: Some(seeds), rent: Rent::get()? })
    }

    /// The seller pays from their wallet and the operator from the budget. Anyone else is refused.
    pub fn for_authority(
        authority: &'a Signer<'info>,
        budget: &'a AccountInfo<'info>,
        address: &'a Pubkey,
        sale: &'a Sale,
    ) -> Result<Self> {
        if *authority.key == sale.seller {
            return Self::wallet(authority);
        }
        ensure!(*authority.key == sale.operator, WicketError::NotSellerOrOperator);
        Self::budget(budget, address, sale)
    }

    pub fn send(&self, to: &AccountInfo<'info>, lamports: u64) -> Result<()> {
        if lamports == 0 {
            return Ok(());
        }
        let seeds = self.budget_seeds.as_ref().map(|seeds| &seeds[..]);
        send_lamports(self.account, to, lamports, seeds.as_slice())
    }

    /// Tops an account up to the rent of `size` bytes.
    pub fn pay_rent(&self, account: &AccountInfo<'info>, size: usize) -> Result<()> {
        self.send(account, self.shortfall(account, size)?)
    }

    /// Creates the account at the address of `seeds`, even if someone has sent lamports there, and returns its bump.
    pub fn create(&self, account: &AccountInfo<'info>, seeds: &[&[u8]], size: usize, owner: &Pubkey) -> Result<u8> {
        let (address, bump) = Pubkey::find_program_address(seeds, &crate::ID);
        ensure!(*account.key == address, WicketError::WrongAccount);
        let bump_seed = [bump];
        let own_seeds = [seeds, &[&bump_seed]].concat();
        let mut signers = vec![&own_seeds[..]];
        signers.extend(self.budget_seeds.as_ref().map(|seeds| &seeds[..]));
        let program = system_program::ID;

        if account.lamports() == 0 {
            let accounts = system_program::CreateAccount { from: self.account.clone(), to: account.clone() };
            let context = CpiContext::new_with_signer(program, accounts, &signers);
            system_program::create_account(context, self.shortfall(account, size)?, size as u64, owner)?;
        } else {
            self.pay_rent(account, size)?;
            let accounts = system_program::Allocate { account_to_allocate: account.clone() };
            system_program::allocate(CpiContext::new_with_signer(program, accounts, &signers), size as u64)?;
            let accounts = system_program::Assign { account_to_assign: account.clone() };
            system_program::assign(CpiContext::new_with_signer(program, accounts, &signers), owner)?;
        }
        Ok(bump)
    }

    /// Creates one of this program's accounts, for `write_state` to fill.
    pub fn create_state<T: ZeroCopy>(&self, account: &AccountInfo<'info>, seeds: &[&[u8]]) -> Result<u8> {
        self.create(account, seeds, T::DISCRIMINATOR.len() + size_of::<T>(), &crate::ID)
    }

    fn shortfall(&self, account: &AccountInfo, size: usize) -> Result<u64> {
        let lamports = self.rent.minimum_balance(size).saturating_sub(account.lamports());
        // The budget is an account too, and has to keep its own rent.
        ensure!(
            self.budget_seeds.is_none() || self.account.lamports() >= lamports + self.rent.minimum_balance(0),
            WicketError::BudgetTooLow
        );
        Ok(lamports)
    }
}

pub fn write_state<T: ZeroCopy>(account: &AccountInfo, state: &T) -> Result<()> {
    let mut data = account.try_borrow_mut_data()?;
    let (discriminator, body) = data.split_at_mut(T::DISCRIMINATOR.len());
    discriminator.copy_from_slice(T::DISCRIMINATOR);
    body.copy_from_slice(bytemuck::bytes_of(state));
    Ok(())
}

pub fn require_budget(budget: &AccountInfo, address: &Pubkey, sale: &Sale) -> Result<()> {
    ensure!(*budget.key == addresses::derived(addresses::BUDGET, address, sale.budget_bump), WicketError::WrongAccount);
    Ok(())
}
