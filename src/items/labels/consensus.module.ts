import { Module } from '@nestjs/common';
import { ConsensusService } from './consensus.service.js';

/** The API and the jobs of one process share what it has worked out. */
@Module({ providers: [ConsensusService], exports: [ConsensusService] })
export class ConsensusModule {}
