import { leaveLanes } from '../../bot/rpc/lanes.ts';

afterAll(leaveLanes);
