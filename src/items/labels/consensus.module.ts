import { Module } from '@nestjs/common';
import { ConsensusService } from './consensus.service.js';

/** The API and the jobs of one process share this module, and so its cached results. */
@Module({ providers: [ConsensusService], exports: [ConsensusService] })
export class ConsensusModule {}
