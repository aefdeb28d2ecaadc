import { Module } from '@nestjs/common';
import { OperationsModule } from '../operations/operations.module.js';
import { ConsoleController } from './console.controller.js';

@Module({ imports: [OperationsModule], controllers: [ConsoleController] })
export class ConsoleModule {}
