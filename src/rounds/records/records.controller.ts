import { Controller, type StreamableFile } from '@nestjs/common';
import { type Caller, ROLES, Who } from '../../infrastructure/http/caller.js';
import { htmlPage, streamed } from '../../infrastructure/http/download.js';
import { Route } from '../../infrastructure/http/route.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { AuditRecordView } from './records.dto.js';
import { RecordsService } from './records.service.js';

@Controller()
export class RecordsController {
  constructor(private readonly records: RecordsService) {}

  @Route('GET /v1/rounds/:id/audit', {
    summary: 'Get a cleared round’s audit record',
    details:
      'For the operator and, with `publicAudit`, the requester and the bidders. Check it with `crewbid verify`.',
    who: ROLES,
    returns: AuditRecordView,
    download: true,
    logged: true,
    problems: ['sealed', 'wrong_state'],
  })
  async getAuditRecord(@Who() caller: Caller, @Id() id: string): Promise<StreamableFile> {
    return streamed(await this.records.writeAudit(caller, id), 'application/json');
  }

  @Route('GET /v1/rounds/:id/report', {
    summary: 'See a cleared round’s report',
    details: 'One self-contained page. A reader entitled to the audit record also sees every bid plotted.',
    who: ROLES,
    returns: 'text/html',
    page: true,
    logged: true,
    problems: ['sealed', 'wrong_state'],
  })
  async getReport(@Who() caller: Caller, @Id() id: string): Promise<StreamableFile> {
    return htmlPage(await this.records.renderReport(caller, id));
  }
}
