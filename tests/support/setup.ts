import { quietDependencies } from '../../bot/cli/quiet.ts';

quietDependencies();
