import { Module } from '@nestjs/common';
import { Mailer } from './mailer.js';
import { Subscriptions } from './subscriptions.js';

@Module({ providers: [Mailer, Subscriptions], exports: [Mailer, Subscriptions] })
export class MailerModule {}
