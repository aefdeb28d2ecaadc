import { Module } from '@nestjs/common';
import { Sweep } from './sweep.js';
import { ProcessorContext } from './timer-processor.js';

@Module({ providers: [ProcessorContext, Sweep], exports: [ProcessorContext] })
export class ProcessorsModule {}
