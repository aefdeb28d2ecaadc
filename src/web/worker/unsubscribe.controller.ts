import { Controller, Param } from '@nestjs/common';
import { isToken } from '../../accounts/keys.js';
import type { Html } from '../../formats/html.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { OPTIONAL_TOPICS, Subscriptions } from '../../mail/subscriptions.js';
import type { MailTopic } from '../../accounts/email.js';
import { panel, paragraph, quiet } from '../kit/parts/blocks.js';
import { form } from '../kit/parts/controls.js';
import { link } from '../kit/parts/links.js';
import { TOPIC_NAMES } from './pages/profile.js';
import { CrewRoute, type View } from './site.js';

@Controller()
export class UnsubscribeController {
  constructor(private readonly subscriptions: Subscriptions) {}

  /** Only a button, as mail scanners open every link. */
  @CrewRoute('GET /crew/unsubscribe/:token/:topics', { isPublic: true })
  ask(@Param('token') token: string, @Param('topics') written: string): View {
    const topics = readTopics(token, written);
    const action = `/crew/unsubscribe/${token}/${topics.join('-')}`;
    return { title: 'Stop this mail?', content: panel(namesOf(topics), form(action, false, 'Unsubscribe')) };
  }

  /** A mail provider sends this itself, with no cookie, and follows no redirect (RFC 8058). */
  @CrewRoute('POST /crew/unsubscribe/:token/:topics', { isPublic: true, anySite: true })
  async unsubscribe(@Param('token') token: string, @Param('topics') written: string): Promise<View> {
    const topics = readTopics(token, written);
    await this.subscriptions.unsubscribe(token, topics);
    return {
      title: 'You are unsubscribed',
      content: panel(
        namesOf(topics),
        quiet('You can turn it on again in your ', link('/crew/profile', 'profile'), '.'),
      ),
    };
  }
}

function readTopics(token: string, written: string): MailTopic[] {
  const topics = OPTIONAL_TOPICS.filter((topic) => written.split('-').includes(topic));
  if (!isToken(token) || topics.length === 0) throw notFound('page');
  return topics;
}

function namesOf(topics: MailTopic[]): Html {
  return paragraph(`${topics.map((topic) => TOPIC_NAMES[topic]).join('. ')}.`);
}
