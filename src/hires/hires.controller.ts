import { Controller, Query, type StreamableFile } from '@nestjs/common';
import { type Caller, ROLES, Who } from '../infrastructure/http/caller.js';
import { csvFile } from '../infrastructure/http/download.js';
import type { Page } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { Id } from '../infrastructure/http/validation.pipe.js';
import { HireDetailView, HireFileFilter, HireFilter, HireView } from './hires.dto.js';
import { HiresService } from './hires.service.js';

@Controller()
export class HiresController {
  constructor(private readonly hires: HiresService) {}

  @Route('GET /v1/hires', {
    summary: 'List your hires; for the operator, all',
    who: ROLES,
    returns: [HireView],
  })
  listHires(@Who() caller: Caller, @Query() filter: HireFilter): Promise<Page<HireView>> {
    return this.hires.list(caller, filter);
  }

  @Route('GET /v1/hires/csv', {
    summary: 'Download your hires; for the operator, all',
    who: ROLES,
    returns: 'text/csv',
    page: true,
    download: true,
  })
  downloadHires(@Who() caller: Caller, @Query() filter: HireFileFilter): StreamableFile {
    return csvFile('hires', this.hires.export(caller, filter));
  }

  @Route('GET /v1/hires/:id', {
    summary: 'Get a hire, with its instructions and its submitted result',
    who: ROLES,
    takesToken: true,
    returns: HireDetailView,
  })
  getHire(@Who() caller: Caller, @Id() id: string): Promise<HireDetailView> {
    return this.hires.get(caller, id);
  }

  @Route('GET /v1/rounds/:id/hires', {
    summary: 'List a round’s hires',
    details: 'In the order of the bids. A worker sees only their own.',
    who: ROLES,
    returns: [HireView],
  })
  listRoundHires(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() filter: HireFilter,
  ): Promise<Page<HireView>> {
    return this.hires.listOfRound(caller, id, filter);
  }

  @Route('GET /v1/rounds/:id/hires/csv', {
    summary: 'Download a round’s hires',
    who: ['requester', 'operator'],
    returns: 'text/csv',
    page: true,
    download: true,
  })
  async downloadRoundHires(
    @Who() caller: Caller,
    @Id() id: string,
    @Query() filter: HireFileFilter,
  ): Promise<StreamableFile> {
    return csvFile(`hires-${id}`, await this.hires.exportRound(caller, id, filter));
  }
}
