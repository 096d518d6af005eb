import { Keypair } from '@solana/web3.js';
import { checkProgram } from '../../bot/deploy/deployed.ts';
import { WicketClient } from '../../bot/sale/index.ts';
import { withLargerBuild } from '../support/chain-builds.ts';
import { assembleCast, INSTANT_HOLDINGS, instantSale } from '../support/chain-stories.ts';
import { keypairFile, wicket } from '../support/cli.ts';
import { nextSlot, validator } from './validator.ts';

const chain = validator();

test("wicket deploy puts the program at a key's address and upgrades it to a larger build, which runs a sale", async () => {
  const [owner, program] = [await chain.wallet(), Keypair.generate()];
  const programId = program.publicKey;
  const deploy = () =>
    wicket([
      'deploy',
      '--url',
      chain.url,
      '--keypair',
      keypairFile(owner),
      '--program-keypair',
      keypairFile(program),
      '--json',
    ]);

  expect(await deploy()).toMatchObject({ code: 0, json: { action: 'deploy' } });
  expect(await checkProgram(chain.connection, programId)).toEqual({ state: 'current', authority: owner.publicKey });
  await withLargerBuild(async () => {
    expect(await deploy()).toMatchObject({ code: 0, json: { action: 'upgrade' } });
    expect((await checkProgram(chain.connection, programId)).state).toBe('current');
  });
  await nextSlot(chain.connection);
  expect(await instantSale(await assembleCast(chain), new WicketClient(chain.connection, { programId }))).toEqual(
    INSTANT_HOLDINGS,
  );
});
