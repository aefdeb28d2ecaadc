import { Module } from '@nestjs/common';
import { OperationsModule } from '../operations/operations.module.js';
import { RoundsModule } from '../rounds/rounds.module.js';
import { ConsoleController } from './console.controller.js';

@Module({ imports: [OperationsModule, RoundsModule], controllers: [ConsoleController] })
export class ConsoleModule {}
