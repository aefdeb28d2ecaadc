// Written by `npm run client`.
export interface paths {
  "/v1/requesters": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List requesters
     * @description Keys: operator, platform.
     */
    get: operations["listRequesters"];
    put?: never;
    /**
     * Sign up as a requester
     * @description Where sign-up is closed, send the operator’s key or the platform’s.
     *
     *     Needs no key.
     */
    post: operations["createRequester"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/requesters/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a requester
     * @description Keys: requester, worker, operator, platform.
     */
    get: operations["getRequester"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Change a requester
     * @description Keys: requester, operator, platform.
     */
    patch: operations["updateRequester"];
    trace?: never;
  };
  "/v1/me": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Find whose key this is
     * @description Keys: requester, worker.
     */
    get: operations["getOwnAccount"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/rotate-key": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Replace an account’s key
     * @description The old key stops working at once. The operator can do this for someone who has lost theirs, and then holds a key that acts as them. The account gets an event, and mail if it has an address.
     *
     *     Keys: requester, worker, operator.
     */
    post: operations["rotateKey"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/suspend": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Suspend an account
     * @description It can then only read, and its bids are left out of any round that closes meanwhile.
     *
     *     Keys: operator.
     */
    post: operations["suspendAccount"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/reinstate": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * End a suspension
     * @description Keys: operator.
     */
    post: operations["reinstateAccount"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/requesters/{id}/deposits": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a requester’s deposits
     * @description Keys: requester, operator.
     */
    get: operations["listDeposits"];
    put?: never;
    /**
     * Record money that a requester has sent
     * @description The platform may, if the operator has set `PLATFORM_DEPOSITS=true`.
     *
     *     Keys: operator, platform.
     */
    post: operations["createDeposit"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/requesters/{id}/withdrawals": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a requester’s withdrawals
     * @description Keys: requester, operator.
     */
    get: operations["listWithdrawals"];
    put?: never;
    /**
     * Record money sent back to a requester
     * @description Keys: operator.
     */
    post: operations["createWithdrawal"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/erase": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Erase an account for good
     * @description Removes its name, addresses, external id, metadata, messages, files, key and webhooks. The ledger, audit records, answers and files that were paid for stay.
     *
     *     Keys: requester, worker, operator, platform.
     */
    post: operations["eraseAccount"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/login-link": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Make a link that signs an account in to its pages
     * @description It works once, for 15 minutes. The operator can make one only before the account’s first bid, rate, task or sign-in.
     *
     *     Keys: requester, worker, operator, platform.
     */
    post: operations["createLoginLink"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/workers": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List workers
     * @description Keys: operator, platform.
     */
    get: operations["listWorkers"];
    put?: never;
    /**
     * Sign up as a worker
     * @description Where sign-up is closed, send the operator’s key or the platform’s.
     *
     *     Needs no key.
     */
    post: operations["createWorker"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/workers/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a worker
     * @description A profile is private to its worker, the platform and the operator.
     *
     *     Keys: requester, worker, operator, platform.
     */
    get: operations["getWorker"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Change a profile, or verify skills
     * @description A field that is sent is replaced whole. Bids already placed keep the profile that they were placed with.
     *
     *     Keys: worker, operator, platform.
     */
    patch: operations["updateWorker"];
    trace?: never;
  };
  "/v1/rates/{currency}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get your rate
     * @description Keys: worker.
     */
    get: operations["getRate"];
    /**
     * Say what an hour of your time costs
     * @description Rounds with `offers` then enter it as your bid, and other public rounds may invite you. It replaces the whole rate, so a field that is left out takes its default.
     *
     *     Keys: worker.
     */
    put: operations["setRate"];
    post?: never;
    /**
     * Remove your rate
     * @description Offers that are open stay open.
     *
     *     Keys: worker.
     */
    delete: operations["deleteRate"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rates": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your rates, by currency
     * @description Keys: worker.
     */
    get: operations["listRates"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mutes": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the requesters to whom your rates are shut
     * @description Keys: worker.
     */
    get: operations["listMutes"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mutes/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /**
     * Shut your rates to a requester
     * @description The path has the requester’s id. They bring you no more offers or invitations, and are not told.
     *
     *     Keys: worker.
     */
    put: operations["setMute"];
    post?: never;
    /**
     * Open your rates to a requester again
     * @description The path has the requester’s id. It does not end the day that follows two declines or two misses in a row.
     *
     *     Keys: worker.
     */
    delete: operations["deleteMute"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/profile-questions": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the profile questions
     * @description There are 15 at most, in the order in which they were added.
     *
     *     Keys: requester, worker, operator, platform.
     */
    get: operations["listQuestions"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/profile-questions/{key}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /**
     * Add or change a profile question
     * @description The attribute with this key then takes only these choices, and a worker sets it once. A value that is stored already stays, and counts as unanswered if it is no choice.
     *
     *     Keys: operator.
     */
    put: operations["setQuestion"];
    post?: never;
    /**
     * Remove a profile question
     * @description Its answers stay, as attributes that workers can change.
     *
     *     Keys: operator.
     */
    delete: operations["deleteQuestion"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/workers/{id}/answers/{key}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * Withdraw an answer to a profile question
     * @description A worker withdraws it for good. If the operator or the platform removes it, the worker can answer again.
     *
     *     Keys: worker, operator, platform.
     */
    delete: operations["deleteAnswer"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/workers/import": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Add workers from a list, and invite them
     * @description A JSON list, or a table (CSV, TSV or .xlsx), of up to 5,000 people. All are taken or none. A person is found again by their email address or external id, so a repeat adds nobody twice. An account that is in use is left as it is, and gets no invitation.
     *
     *     Keys: operator, platform.
     */
    post: operations["importWorkers"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/requesters/import": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Add requesters from a list, and invite them
     * @description A JSON list, or a table (CSV, TSV or .xlsx), of up to 5,000 people. All are taken or none. A person is found again by their email address or external id, so a repeat adds nobody twice. An account that is in use is left as it is, and gets no invitation.
     *
     *     Keys: operator, platform.
     */
    post: operations["importRequesters"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your tasks
     * @description Keys: requester, operator.
     */
    get: operations["listTasks"];
    put?: never;
    /**
     * Post a task
     * @description Keys: requester.
     */
    post: operations["createTask"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a task
     * @description Workers can read it once it has a round.
     *
     *     Keys: requester, worker, operator.
     */
    get: operations["getTask"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Change a task
     * @description Rounds already created keep their own copy.
     *
     *     Keys: requester.
     */
    patch: operations["updateTask"];
    trace?: never;
  };
  "/v1/tasks/{id}/archive": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Archive a task
     * @description It takes no new rounds. Those that it has run on.
     *
     *     Keys: requester.
     */
    post: operations["archiveTask"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/roster/{workerId}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /**
     * Value or block a worker
     * @description A field that is left out stays as it was. A bid keeps the value that it was first placed with.
     *
     *     Keys: requester.
     */
    put: operations["setRosterEntry"];
    post?: never;
    /**
     * Take a worker off the roster, ending any block
     * @description Keys: requester.
     */
    delete: operations["deleteRosterEntry"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/roster": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the roster
     * @description Keys: requester.
     */
    get: operations["listRoster"];
    /**
     * Import roster rows
     * @description A JSON list, or a table (CSV or .xlsx) with the columns `worker` or `externalId`, `value` and `blocked`, up to 20 MiB. All rows are applied or none. Workers not named stay as they are.
     *
     *     Keys: requester.
     */
    put: operations["importRoster"];
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/blocks/{workerId}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /**
     * Block a worker from all your tasks
     * @description They cannot bid, and their bids are left out of any round that closes meanwhile. Their hires run on.
     *
     *     Keys: requester.
     */
    put: operations["setBlock"];
    post?: never;
    /**
     * End a block
     * @description Keys: requester.
     */
    delete: operations["deleteBlock"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/blocks": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the workers whom you have blocked
     * @description Keys: requester.
     */
    get: operations["listBlocks"];
    /**
     * Import a block list
     * @description A JSON list, or a table (CSV or .xlsx) with the column `worker` or `externalId`, up to 20 MiB. Everybody on it is blocked, unless it has a column `blocked`. All rows are applied or none. Workers not named stay as they are.
     *
     *     Keys: requester.
     */
    put: operations["importBlocks"];
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/items": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a task’s items, oldest first
     * @description Keys: requester, operator.
     */
    get: operations["listItems"];
    put?: never;
    /**
     * Add items of work
     * @description A JSON list or JSON Lines, of `{input, externalId}` or of any other objects, or a table (CSV, TSV or .xlsx) with one item a row, up to 512 MiB. All are added or none.
     *
     *     Keys: requester.
     */
    post: operations["addItems"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/items/{itemId}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * Remove an item that is free, or known and not yet used
     * @description Keys: requester.
     */
    delete: operations["deleteItem"];
    options?: never;
    head?: never;
    /**
     * Mend an item that is free or known
     * @description Keys: requester.
     */
    patch: operations["updateItem"];
    trace?: never;
  };
  "/v1/tasks/{id}/test": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    /**
     * Answer all of a task’s test
     * @description It can be taken once. The same results again get the same score, and any others are refused.
     *
     *     Keys: worker.
     */
    put: operations["answerTest"];
    /**
     * Get a task’s test
     * @description For a worker who could otherwise bid in an open round of it. It is unpaid, and the same on a repeat.
     *
     *     Keys: worker.
     */
    post: operations["startTest"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/labels": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download one label for each item
     * @description JSON Lines of `externalId`, `input`, `label`, `confidence` and `answerCount`, for each unknown item with an answer that was submitted and not rejected.
     *
     *     Keys: requester, operator.
     */
    get: operations["downloadLabels"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/labels/csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download one label for each item, for a spreadsheet
     * @description Keys: requester, operator.
     */
    get: operations["downloadLabelsTable"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/workers": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List those hired for a task, with their accuracy and pay
     * @description Keys: requester, operator.
     */
    get: operations["listTaskWorkers"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/report": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * See a task’s report
     * @description One self-contained page: the progress, the labels, their confidence and their cost, and accuracy against pay. For a task with no items, how its hires stand.
     *
     *     Keys: requester, operator.
     */
    get: operations["getTaskReport"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/rounds": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Open or schedule a hiring round
     * @description Holds the budget and the fee on it. The terms of an auction can never be changed, though the deadline can be put off.
     *
     *     Keys: requester.
     */
    post: operations["createRound"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/rounds/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * See what a round would hold and could pay
     * @description Takes the body of a new round, and creates nothing. The terms come back with their defaults.
     *
     *     Keys: requester.
     */
    post: operations["previewRound"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List rounds
     * @description Keys: requester, worker, operator.
     */
    get: operations["listRounds"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a round
     * @description Keys: requester, worker, operator.
     */
    get: operations["getRound"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Mend a round under way, or raise the cap or the budget of a first-come round
     * @description Mending the link, the instructions or the codes changes the whole chain, and hires that have not ended get `hire.updated`. Send a raise in a request of its own.
     *
     *     Keys: requester.
     */
    patch: operations["updateRound"];
    trace?: never;
  };
  "/v1/rounds/{id}/take": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Take a place in a first-come round
     * @description You are hired at once, at its price. Asking again returns the same hire.
     *
     *     Keys: worker.
     */
    post: operations["takePlace"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/close": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * End the bidding now
     * @description The auction runs a moment later: poll the round, or follow `round.cleared`. A first-come round clears at once and returns what it has left, and the operator can close that too.
     *
     *     Keys: requester, operator.
     */
    post: operations["closeRound"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/cancel": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Cancel a round before it closes
     * @description Nobody is hired, the bids stay sealed, and all that was held is returned. The operator can also cancel a closed round that fails to clear. A first-come round that has hires must be closed instead. With `offers`, it ends the chain’s open offers and follow-ups and leaves its hires, and a round that has cleared stays so.
     *
     *     Keys: requester, operator.
     */
    post: operations["cancelRound"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/extend": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Give more time to bid
     * @description Keys: requester.
     */
    post: operations["extendRound"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/refill": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Open a follow-up for the vacant places
     * @description Name any round of the chain. Its latest must have ended, with none of its hires still at work unless you say `early`.
     *
     *     Keys: requester.
     */
    post: operations["refillRound"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/bid": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get your bid and, once cleared, its result
     * @description Keys: worker.
     */
    get: operations["getBid"];
    /**
     * Place or amend your sealed bid
     * @description Your value, skills, attributes and place in the order are fixed by your first bid.
     *
     *     Keys: worker.
     */
    put: operations["placeBid"];
    post?: never;
    /**
     * Withdraw your bid
     * @description Keys: worker.
     */
    delete: operations["withdrawBid"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/bids": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your bids, the newest round first
     * @description Keys: worker.
     */
    get: operations["listBids"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/offers": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your offers; for the operator, all
     * @description Keys: worker, operator.
     */
    get: operations["listOffers"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/offers/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get an offer
     * @description Keys: worker, operator.
     */
    get: operations["getOffer"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/offers/{id}/accept": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Accept an offer
     * @description It becomes a hire, whose work period starts now. Accepting again returns the same hire.
     *
     *     Keys: worker.
     */
    post: operations["acceptOffer"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/offers/{id}/decline": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Decline an offer
     * @description It gives no rating. From the second decline in a row of one requester’s offers, your rates are shut to them for a day.
     *
     *     Keys: worker.
     */
    post: operations["declineOffer"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/audit": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a cleared round’s audit record
     * @description For the operator and, with `publicAudit`, the requester and the bidders. Check it with `crewbid verify`.
     *
     *     Keys: requester, worker, operator.
     */
    get: operations["getAuditRecord"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/report": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * See a cleared round’s report
     * @description One self-contained page. A reader entitled to the audit record also sees every bid plotted.
     *
     *     Keys: requester, worker, operator.
     */
    get: operations["getReport"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your hires; for the operator, all
     * @description Keys: requester, worker, operator.
     */
    get: operations["listHires"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download your hires; for the operator, all
     * @description Keys: requester, worker, operator.
     */
    get: operations["downloadHires"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a hire, with its instructions and its submitted result
     * @description Keys: requester, worker, operator. It also takes the hire’s token, while the hire is at work.
     */
    get: operations["getHire"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/hires": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a round’s hires
     * @description In the order of the bids. A worker sees only their own.
     *
     *     Keys: requester, worker, operator.
     */
    get: operations["listRoundHires"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/rounds/{id}/hires/csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download a round’s hires
     * @description Keys: requester, operator.
     */
    get: operations["downloadRoundHires"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/submit": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Submit the work
     * @description Unless reviewed in time, it is approved. A code that does not match can be tried again. A screen-out code never replaces a result, an answer or a file: that work goes to review. A token gives no code, and submits no part.
     *
     *     Keys: worker. It also takes the hire’s token, while the hire is at work.
     */
    post: operations["submitHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/decline": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Decline a hire, or a revision
     * @description It counts as a rating of 1, unless the instructions were changed after you were hired. If you decline a revision, your earlier submission stands instead.
     *
     *     Keys: worker.
     */
    post: operations["declineHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/approve": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Approve the work
     * @description Also undoes a rejection that is not yet final, and concedes an appeal. The operator needs `late`.
     *
     *     Keys: requester, operator.
     */
    post: operations["approveHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/reject": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Reject the work
     * @description The money stays held for the appeal period.
     *
     *     Keys: requester.
     */
    post: operations["rejectHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/revise": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send the work back
     * @description Twice at most. The hire gets a new work period.
     *
     *     Keys: requester.
     */
    post: operations["reviseHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/extend": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Give more time to work
     * @description For a hire whose work period is running.
     *
     *     Keys: requester, operator.
     */
    post: operations["extendHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/release": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Call off a hire who has not submitted
     * @description The worker gets no rating. Answers that they have saved are submitted for their share of the pay, and a file for all of it. Otherwise the requester is refunded, less any `amount`.
     *
     *     Keys: requester, operator.
     */
    post: operations["releaseHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/rate": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Rate an approved hire
     * @description Once, for one that was approved without a rating.
     *
     *     Keys: requester.
     */
    post: operations["rateHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/rating": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * Strike a hire’s rating
     * @description Any rating, also one that a missed deadline gave. Once the operator has struck it, the hire takes no other.
     *
     *     Keys: requester, operator.
     */
    delete: operations["deleteRating"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/appeal": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Appeal a rejection
     * @description The money is frozen until the operator rules or the requester concedes.
     *
     *     Keys: worker.
     */
    post: operations["appealHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/ruling": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Rule on an appeal
     * @description The ruling is final.
     *
     *     Keys: operator.
     */
    post: operations["ruleOnHire"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/bonuses": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Pay a bonus
     * @description A payout of its own, approved at once, whatever the state of the hire. One that repeats an earlier one gets a `warning`.
     *
     *     Keys: requester.
     */
    post: operations["createBonus"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hire-reviews": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Review up to 1,000 hires at once
     * @description All apply or none, and errors point at their rows.
     *
     *     Keys: requester.
     */
    post: operations["reviewHires"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/messages": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a hire’s messages, oldest first
     * @description Keys: requester, worker, operator.
     */
    get: operations["listMessages"];
    put?: never;
    /**
     * Write a message about a hire
     * @description Keys: requester, worker, operator.
     */
    post: operations["createMessage"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/items": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a hire’s items, in their order
     * @description A hire that has given its items up keeps those that it answered. The requester sees them only if it was paid something.
     *
     *     Keys: requester, worker, operator. It also takes the hire’s token, while the hire is at work.
     */
    get: operations["listHireItems"];
    /**
     * Save results as you go
     * @description Submit the hire once every item has one.
     *
     *     Keys: worker. It also takes the hire’s token, while the hire is at work.
     */
    put: operations["saveResults"];
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/replaced-answers": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the answers that a hire’s token has replaced, oldest first
     * @description They are evidence for an appeal. Up to 10 are kept for an item: the worker’s own, and then the earliest.
     *
     *     Keys: worker, operator.
     */
    get: operations["listReplacedAnswers"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/results": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download a task’s results, exactly
     * @description JSON Lines of `externalId`, `input`, `result`, `workerId`, `hireId` and `status`: one for each answer of a hire that is under way or was paid, or for each submitted hire where there are no items. Checks are left out.
     *
     *     Keys: requester, operator.
     */
    get: operations["downloadResults"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/tasks/{id}/results/csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download a task’s results, for a spreadsheet
     * @description Keys: requester, operator.
     */
    get: operations["downloadResultsTable"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/submissions": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List all that was submitted for a hire, oldest first
     * @description Keys: requester, worker, operator.
     */
    get: operations["listSubmissions"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/files": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a hire’s files, oldest first
     * @description Once a hire has fallen through, the requester sees the worker’s files only if it was paid something.
     *
     *     Keys: requester, worker, operator.
     */
    get: operations["listFiles"];
    put?: never;
    /**
     * Send a file
     * @description The body is the file itself, of up to 25 MiB. Each side may send 20. A worker can send none once the requester has cut the hire’s pay, except during an appeal.
     *
     *     Keys: requester, worker.
     */
    post: operations["createFile"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/hires/{id}/files/{fileId}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download a file
     * @description Keys: requester, worker, operator.
     */
    get: operations["downloadFile"];
    put?: never;
    post?: never;
    /**
     * Remove a file that you sent
     * @description You can until the requester has downloaded it, or the work is submitted.
     *
     *     Keys: worker.
     */
    delete: operations["removeFile"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/bonuses": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Pay up to 5,000 bonuses at once
     * @description A JSON list, or a table (CSV, TSV or .xlsx) with a column of hire ids and one of amounts. All are paid or none. A hire that is there twice is refused, and one that has a bonus already is skipped unless you say `again`.
     *
     *     Keys: requester.
     */
    post: operations["payBonuses"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payouts": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your payouts; for the operator, all
     * @description Keys: requester, worker, operator.
     */
    get: operations["listPayouts"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payouts/csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download your payouts; for the operator, all
     * @description Keys: requester, worker, operator.
     */
    get: operations["downloadPayouts"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payouts/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a payout
     * @description Keys: requester, worker, operator.
     */
    get: operations["getPayout"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payouts/{id}/resolve": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Settle pay that has come back for an erased worker
     * @description No batch takes such pay, as it has no address. The console’s overview lists it.
     *
     *     Keys: operator.
     */
    post: operations["resolvePayout"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payout-batches": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List batches
     * @description Keys: operator.
     */
    get: operations["listBatches"];
    put?: never;
    /**
     * Gather approved payouts into a batch
     * @description Takes the oldest 5,000 of one currency, and fixes each recipient’s address.
     *
     *     Keys: operator.
     */
    post: operations["createBatch"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payout-batches/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a batch
     * @description Keys: operator.
     */
    get: operations["getBatch"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payout-batches/{id}/items": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a batch’s transfers and how each went
     * @description Keys: operator.
     */
    get: operations["listBatchItems"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payout-batches/{id}/csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download the transfers still to be made
     * @description The first download leaves out whoever has been held or suspended since the batch was gathered.
     *
     *     Keys: operator.
     */
    get: operations["downloadBatch"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payout-batches/{id}/settle": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Record which transfers were paid, which failed and which came back
     * @description It can be done in parts. A repeat changes nothing.
     *
     *     Keys: operator.
     */
    post: operations["settleBatch"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payout-batches/{id}/send": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send a batch through PayPal
     * @description A job sends it, and settles each transfer as PayPal reports it. It leaves out whoever has been held or suspended since the batch was gathered. A batch is sent or downloaded, never both.
     *
     *     Keys: operator.
     */
    post: operations["sendBatch"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/payout-batches/{id}/dismiss-alert": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Dismiss a batch’s alert
     * @description It comes back if its cause does. Sending the batch again, or settling by hand, also answers it.
     *
     *     Keys: operator.
     */
    post: operations["dismissBatchAlert"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/balances": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your balances
     * @description Keys: requester, worker.
     */
    get: operations["listBalances"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/ledger": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your ledger entries
     * @description The operator sees the platform’s own books: deposits, fees and money paid out.
     *
     *     Keys: requester, worker, operator.
     */
    get: operations["listLedgerEntries"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/balances": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List an account’s balances
     * @description Keys: operator.
     */
    get: operations["listAccountBalances"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/ledger": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List an account’s ledger entries
     * @description Keys: operator.
     */
    get: operations["listAccountLedgerEntries"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/ledger/csv": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download your ledger entries, oldest first
     * @description Keys: requester, worker, operator.
     */
    get: operations["downloadLedger"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/statement": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get your statement for a period
     * @description Keys: requester, worker, operator.
     */
    get: operations["getStatement"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/accounts/{id}/statement": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get an account’s statement
     * @description Keys: operator.
     */
    get: operations["getAccountStatement"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/events": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Follow your events
     * @description Oldest first. Keep the last event’s `cursor` and poll with it: the feed never skips an event. The platform’s has every account’s.
     *
     *     Keys: requester, worker, platform.
     */
    get: operations["listEvents"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List your webhooks
     * @description Keys: requester, worker, platform.
     */
    get: operations["listWebhooks"];
    put?: never;
    /**
     * Add a webhook
     * @description Each event is POSTed as JSON, signed to the Standard Webhooks specification.
     *
     *     Keys: requester, worker, platform.
     */
    post: operations["createWebhook"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a webhook
     * @description Keys: requester, worker, platform.
     */
    get: operations["getWebhook"];
    put?: never;
    post?: never;
    /**
     * Delete a webhook and its delivery log
     * @description Keys: requester, worker, platform.
     */
    delete: operations["deleteWebhook"];
    options?: never;
    head?: never;
    /**
     * Change, disable or enable a webhook
     * @description Keys: requester, worker, platform.
     */
    patch: operations["updateWebhook"];
    trace?: never;
  };
  "/v1/webhooks/{id}/rotate-secret": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Replace a webhook’s secret
     * @description For 24 hours, deliveries are signed with the old secret too.
     *
     *     Keys: requester, worker, platform.
     */
    post: operations["rotateWebhookSecret"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/deliveries": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the delivery log
     * @description Keys: requester, worker, platform.
     */
    get: operations["listDeliveries"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/deliveries/{deliveryId}/redeliver": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send an event again
     * @description This also enables the webhook, and ends any pause.
     *
     *     Keys: requester, worker, platform.
     */
    post: operations["redeliver"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/metrics": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Scrape metrics for Prometheus
     * @description Keys: operator.
     */
    get: operations["getMetrics"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/health/live": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Is the process answering?
     * @description Needs no key.
     */
    get: operations["checkLive"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/health/ready": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Are the database and the queue answering, and is this process making progress?
     * @description Needs no key.
     */
    get: operations["checkReady"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/operator-log": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List what the operator has done
     * @description Every change, and each audit record, report and batch file that they fetched. The database refuses edits to it.
     *
     *     Keys: operator.
     */
    get: operations["listOperatorLog"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mail": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * See whether mail is going out
     * @description Keys: operator.
     */
    get: operations["getMailState"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mail/refusals": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * Clear every account’s `emailRefused`
     * @description An address that the mail server still refuses is marked again at its next message.
     *
     *     Keys: operator.
     */
    delete: operations["clearMailRefusals"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mail/refusals/{workerId}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * Clear one worker’s or requester’s `emailRefused`
     * @description Keys: operator.
     */
    delete: operations["clearMailRefusal"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    FieldError: {
      /**
       * @description An RFC 6901 pointer into the body or the query.
       * @example /amount
       */
      pointer: string;
      /**
       * @description What is wrong with it.
       * @example is required
       */
      detail: string;
    };
    ProblemDocument: {
      /**
       * @description Always `about:blank`: match on `code`.
       * @example about:blank
       * @enum {string}
       */
      type: "about:blank";
      /**
       * @description The name of the status.
       * @example Bad Request
       */
      title: string;
      /**
       * Format: int32
       * @description The HTTP status.
       * @example 400
       */
      status: number;
      /**
       * @description A stable name for the error.
       * @example invalid_request
       * @enum {string}
       */
      code: "invalid_request" | "unauthenticated" | "insufficient_funds" | "forbidden" | "account_suspended" | "requirement_not_met" | "sealed" | "not_found" | "wrong_state" | "round_not_open" | "round_full" | "limit_reached" | "reference_reused" | "nothing_to_pay" | "external_id_taken" | "email_taken" | "too_large" | "unsupported_media_type" | "idempotency_key_reused" | "rate_limited" | "internal_error" | "unavailable";
      /**
       * @description The cause, for people.
       * @example amount: is required
       */
      detail: string;
      /** @description The fields at fault, at most 100. */
      errors?: components["schemas"]["FieldError"][];
      /**
       * Format: uuid
       * @description With `external_id_taken`, the account that has it.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id?: string;
      /**
       * Format: int64
       * @description With `insufficient_funds`, the available balance.
       * @example 10000
       */
      balance?: number;
      /**
       * Format: int64
       * @description With `insufficient_funds`, how much more it takes.
       * @example 10000
       */
      shortfall?: number;
      /**
       * @description The currency of those two.
       * @example USD
       */
      currency?: string;
    };
    NewRequester: {
      /**
       * @description The platform’s own id for this user, unique within a role. Only the platform and the operator set it.
       * @example user-1042
       */
      externalId?: string | null;
      /**
       * @description Up to 50 strings, seen by the account, the platform and the operator. Replaced whole.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: idn-email
       * @description Signs the account in to the pages, and gets its mail. The platform sets it, or the operator before the account’s first bid, rate, task or sign-in. Its holder confirms their own on the pages.
       * @example worker-1@mail.example
       */
      email?: string | null;
      /**
       * @description Shown to workers beside the requester’s rounds.
       * @example Example account
       */
      name: string;
    };
    KeyedAccountView: {
      /**
       * Format: uuid
       * @description The account.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What the account does.
       * @example requester
       * @enum {string}
       */
      role: "requester" | "worker";
      /**
       * @description Its name.
       * @example Example account
       */
      name: string;
      /**
       * @description A suspended account can only read.
       * @example false
       */
      suspended: boolean;
      /**
       * Format: date-time
       * @description When it signed up.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description The platform’s own id for this user.
       * @example user-1042
       */
      externalId: string | null;
      /**
       * @description What its owner, the platform or the operator noted.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata: {
        [key: string]: string;
      };
      /**
       * Format: date-time
       * @description When it was erased.
       * @example 2030-01-31T17:00:00Z
       */
      erasedAt: string | null;
      /**
       * Format: idn-email
       * @description Signs it in to the pages, and gets its mail.
       * @example worker-1@mail.example
       */
      email: string | null;
      /**
       * @description Whether the mail server has refused that address for good.
       * @example false
       */
      emailRefused: boolean;
      /**
       * @description Shown only here. Send it as `Authorization: Bearer KEY`.
       * @example crewbid_worker_0123456789abcdef0123456789abcdef0123456789abcdef
       */
      apiKey: string;
    };
    AccountView: {
      /**
       * Format: uuid
       * @description The account.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What the account does.
       * @example requester
       * @enum {string}
       */
      role: "requester" | "worker";
      /**
       * @description Its name.
       * @example Example account
       */
      name: string;
      /**
       * @description A suspended account can only read.
       * @example false
       */
      suspended: boolean;
      /**
       * Format: date-time
       * @description When it signed up.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description The platform’s own id for this user.
       * @example user-1042
       */
      externalId: string | null;
      /**
       * @description What its owner, the platform or the operator noted.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata: {
        [key: string]: string;
      };
      /**
       * Format: date-time
       * @description When it was erased.
       * @example 2030-01-31T17:00:00Z
       */
      erasedAt: string | null;
      /**
       * Format: idn-email
       * @description Signs it in to the pages, and gets its mail.
       * @example worker-1@mail.example
       */
      email: string | null;
      /**
       * @description Whether the mail server has refused that address for good.
       * @example false
       */
      emailRefused: boolean;
    };
    AccountPage: {
      /** @description The items of this page. */
      data: components["schemas"]["AccountView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    RequesterChanges: {
      /**
       * @description The platform’s own id for this user, unique within a role. Only the platform and the operator set it.
       * @example user-1042
       */
      externalId?: string | null;
      /**
       * @description Up to 50 strings, seen by the account, the platform and the operator. Replaced whole.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: idn-email
       * @description Signs the account in to the pages, and gets its mail. The platform sets it, or the operator before the account’s first bid, rate, task or sign-in. Its holder confirms their own on the pages.
       * @example worker-1@mail.example
       */
      email?: string | null;
      /**
       * @description Shown to workers beside the requester’s rounds.
       * @example Example account
       */
      name?: string;
    };
    NewFunding: {
      /**
       * Format: int64
       * @description The money moved.
       * @example 10000
       */
      amount: number;
      /**
       * @description Its currency.
       * @example USD
       */
      currency: string;
      /**
       * @description The bank’s or provider’s name for the transfer. Each is recorded once.
       * @example wire-1042
       */
      reference: string;
    };
    FundingView: {
      /**
       * Format: int64
       * @description The money moved.
       * @example 10000
       */
      amount: number;
      /**
       * @description Its currency.
       * @example USD
       */
      currency: string;
      /**
       * @description The bank’s or provider’s name for the transfer. Each is recorded once.
       * @example wire-1042
       */
      reference: string;
      /**
       * Format: uuid
       * @description The deposit or withdrawal.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description Whose money it is.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      requesterId: string;
      /**
       * Format: date-time
       * @description When it was first recorded.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description On a new deposit: says so if an earlier reference differs from this one only by case or spaces.
       * @example The earlier deposit …
       */
      warning?: string | null;
    };
    FundingPage: {
      /** @description The items of this page. */
      data: components["schemas"]["FundingView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    LoginLinkView: {
      /**
       * @description Signs the account in to its pages, once.
       * @example https://work.example/crew/link/made-up-token
       */
      url: string;
      /**
       * Format: date-time
       * @description When it stops working.
       * @example 2030-01-31T17:00:00Z
       */
      expiresAt: string;
    };
    NewWorker: {
      /**
       * @description The platform’s own id for this user, unique within a role. Only the platform and the operator set it.
       * @example user-1042
       */
      externalId?: string | null;
      /**
       * @description Up to 50 strings, seen by the account, the platform and the operator. Replaced whole.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: idn-email
       * @description Signs the account in to the pages, and gets its mail. The platform sets it, or the operator before the account’s first bid, rate, task or sign-in. Its holder confirms their own on the pages.
       * @example worker-1@mail.example
       */
      email?: string | null;
      /**
       * @description What the worker can do. Stored in lower case.
       * @example [
       *       "french"
       *     ]
       */
      skills?: string[];
      /**
       * @description Facts that quotas and requirements can use. One with the key of a profile question is its answer, which a change keeps if it leaves it out.
       * @example {
       *       "country": "FR"
       *     }
       */
      attributes?: {
        [key: string]: string;
      };
      /**
       * Format: email
       * @description Where pay is sent. Without one, it waits.
       * @example worker-1@mail.example
       */
      payoutEmail?: string | null;
      /**
       * @description Shown to a requester who hires the worker.
       * @example Example account
       */
      name: string;
    };
    KeyedWorkerView: {
      /**
       * Format: uuid
       * @description The account.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What the account does.
       * @example requester
       * @enum {string}
       */
      role: "requester" | "worker";
      /**
       * @description Its name.
       * @example Example account
       */
      name: string;
      /**
       * @description A suspended account can only read.
       * @example false
       */
      suspended: boolean;
      /**
       * Format: date-time
       * @description When it signed up.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description The platform’s own id for this user.
       * @example user-1042
       */
      externalId: string | null;
      /**
       * @description What its owner, the platform or the operator noted.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata: {
        [key: string]: string;
      };
      /**
       * Format: date-time
       * @description When it was erased.
       * @example 2030-01-31T17:00:00Z
       */
      erasedAt: string | null;
      /**
       * Format: idn-email
       * @description Signs it in to the pages, and gets its mail.
       * @example worker-1@mail.example
       */
      email: string | null;
      /**
       * @description Whether the mail server has refused that address for good.
       * @example false
       */
      emailRefused: boolean;
      /**
       * @description What the worker says they can do.
       * @example [
       *       "french"
       *     ]
       */
      skills: string[];
      /**
       * @description The skills that the operator has checked.
       * @example [
       *       "french"
       *     ]
       */
      verifiedSkills: string[];
      /**
       * @description Facts that quotas and requirements can use.
       * @example {
       *       "country": "FR"
       *     }
       */
      attributes: {
        [key: string]: string;
      };
      /**
       * @description The keys of the profile questions whose answers they have withdrawn for good.
       * @example [
       *       "country"
       *     ]
       */
      withdrawnAnswers: string[];
      /**
       * Format: email
       * @description Where pay is sent.
       * @example worker-1@mail.example
       */
      payoutEmail: string | null;
      /**
       * Format: int32
       * @description From ratings. A newcomer has 50.
       * @example 50
       */
      reputation: number;
      /**
       * Format: int32
       * @description From ratings, and from hires that were approved in full and never rated, which count as a 5. A newcomer has 81.
       * @example 81
       */
      reliability: number;
      /**
       * Format: int64
       * @description How many ratings they have.
       * @example 3
       */
      ratingCount: number;
      /**
       * Format: int64
       * @description How many hires were approved.
       * @example 3
       */
      approvedHires: number;
      /**
       * @description Whether their pay is kept out of batches.
       * @example false
       */
      payoutHold: boolean;
      /**
       * @description Why. A hold for a failed transfer ends when they give another address.
       * @example operator
       * @enum {string|null}
       */
      holdReason: "operator" | "failed_transfer" | null;
      /**
       * @description The kinds of mail that they do not want.
       * @example [
       *       "invitations"
       *     ]
       */
      mutedMail: ("invitations" | "results" | "work" | "pay")[];
      /**
       * @description Shown only here. Send it as `Authorization: Bearer KEY`.
       * @example crewbid_worker_0123456789abcdef0123456789abcdef0123456789abcdef
       */
      apiKey: string;
    };
    WorkerView: {
      /**
       * Format: uuid
       * @description The account.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What the account does.
       * @example requester
       * @enum {string}
       */
      role: "requester" | "worker";
      /**
       * @description Its name.
       * @example Example account
       */
      name: string;
      /**
       * @description A suspended account can only read.
       * @example false
       */
      suspended: boolean;
      /**
       * Format: date-time
       * @description When it signed up.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description The platform’s own id for this user.
       * @example user-1042
       */
      externalId: string | null;
      /**
       * @description What its owner, the platform or the operator noted.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata: {
        [key: string]: string;
      };
      /**
       * Format: date-time
       * @description When it was erased.
       * @example 2030-01-31T17:00:00Z
       */
      erasedAt: string | null;
      /**
       * Format: idn-email
       * @description Signs it in to the pages, and gets its mail.
       * @example worker-1@mail.example
       */
      email: string | null;
      /**
       * @description Whether the mail server has refused that address for good.
       * @example false
       */
      emailRefused: boolean;
      /**
       * @description What the worker says they can do.
       * @example [
       *       "french"
       *     ]
       */
      skills: string[];
      /**
       * @description The skills that the operator has checked.
       * @example [
       *       "french"
       *     ]
       */
      verifiedSkills: string[];
      /**
       * @description Facts that quotas and requirements can use.
       * @example {
       *       "country": "FR"
       *     }
       */
      attributes: {
        [key: string]: string;
      };
      /**
       * @description The keys of the profile questions whose answers they have withdrawn for good.
       * @example [
       *       "country"
       *     ]
       */
      withdrawnAnswers: string[];
      /**
       * Format: email
       * @description Where pay is sent.
       * @example worker-1@mail.example
       */
      payoutEmail: string | null;
      /**
       * Format: int32
       * @description From ratings. A newcomer has 50.
       * @example 50
       */
      reputation: number;
      /**
       * Format: int32
       * @description From ratings, and from hires that were approved in full and never rated, which count as a 5. A newcomer has 81.
       * @example 81
       */
      reliability: number;
      /**
       * Format: int64
       * @description How many ratings they have.
       * @example 3
       */
      ratingCount: number;
      /**
       * Format: int64
       * @description How many hires were approved.
       * @example 3
       */
      approvedHires: number;
      /**
       * @description Whether their pay is kept out of batches.
       * @example false
       */
      payoutHold: boolean;
      /**
       * @description Why. A hold for a failed transfer ends when they give another address.
       * @example operator
       * @enum {string|null}
       */
      holdReason: "operator" | "failed_transfer" | null;
      /**
       * @description The kinds of mail that they do not want.
       * @example [
       *       "invitations"
       *     ]
       */
      mutedMail: ("invitations" | "results" | "work" | "pay")[];
    };
    WorkerPage: {
      /** @description The items of this page. */
      data: components["schemas"]["WorkerView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    WorkerChanges: {
      /**
       * @description The platform’s own id for this user, unique within a role. Only the platform and the operator set it.
       * @example user-1042
       */
      externalId?: string | null;
      /**
       * @description Up to 50 strings, seen by the account, the platform and the operator. Replaced whole.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: idn-email
       * @description Signs the account in to the pages, and gets its mail. The platform sets it, or the operator before the account’s first bid, rate, task or sign-in. Its holder confirms their own on the pages.
       * @example worker-1@mail.example
       */
      email?: string | null;
      /**
       * @description What the worker can do. Stored in lower case.
       * @example [
       *       "french"
       *     ]
       */
      skills?: string[];
      /**
       * @description Facts that quotas and requirements can use. One with the key of a profile question is its answer, which a change keeps if it leaves it out.
       * @example {
       *       "country": "FR"
       *     }
       */
      attributes?: {
        [key: string]: string;
      };
      /**
       * Format: email
       * @description Where pay is sent. Without one, it waits.
       * @example worker-1@mail.example
       */
      payoutEmail?: string | null;
      /**
       * @description Shown to a requester who hires the worker.
       * @example Example account
       */
      name?: string;
      /**
       * @description For the operator alone: the skills that they have checked.
       * @example [
       *       "french"
       *     ]
       */
      verifiedSkills?: string[];
      /**
       * @description For the operator alone: keep their pay out of batches, or lift any hold. A new `payoutEmail` lifts the operator’s hold only if the operator gives it.
       * @example false
       */
      payoutHold?: boolean;
      /**
       * @description The kinds of mail that they do not want.
       * @example [
       *       "invitations"
       *     ]
       */
      mutedMail?: ("invitations" | "results" | "work" | "pay")[];
    };
    NewRate: {
      /**
       * Format: int64
       * @description The least that you would work an hour for. It is as secret as a bid, and an offer never pays less.
       * @example 1200
       */
      hourly: number;
      /**
       * Format: int32
       * @description The longest job that you take, by its `estimatedMinutes`. 480 by default.
       * @example 480
       */
      maxMinutes?: number;
      /**
       * Format: int32
       * @description You get no offer while you have so many open offers and hires at work. 1 by default.
       * @example 1
       */
      atOnce?: number;
      /**
       * @description A paused rate brings no offer and no invitation.
       * @example false
       */
      paused?: boolean;
    };
    StandingRateView: {
      /**
       * Format: int64
       * @description The least that you would work an hour for. It is as secret as a bid, and an offer never pays less.
       * @example 1200
       */
      hourly: number;
      /**
       * Format: int32
       * @description The longest job that you take, by its `estimatedMinutes`. 480 by default.
       * @example 480
       */
      maxMinutes: number;
      /**
       * Format: int32
       * @description You get no offer while you have so many open offers and hires at work. 1 by default.
       * @example 1
       */
      atOnce: number;
      /**
       * @description A paused rate brings no offer and no invitation.
       * @example false
       */
      paused: boolean;
      /**
       * @description The currency of the jobs that it is for.
       * @example USD
       */
      currency: string;
    };
    StandingRatePage: {
      /** @description The items of this page. */
      data: components["schemas"]["StandingRateView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    MuteView: {
      /**
       * Format: uuid
       * @description The requester to whom your rates are shut.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      requesterId: string;
      /**
       * @description Their name.
       * @example Example account
       */
      requesterName: string;
      /**
       * @description Set while it lasts until you open them again: you muted them, or missed an offer.
       * @example muted
       * @enum {string|null}
       */
      cause: "muted" | "missed" | null;
      /**
       * Format: date-time
       * @description Set during the day that follows two declines or two misses in a row, which nothing shortens.
       * @example 2030-01-31T17:00:00Z
       */
      restEndsAt: string | null;
    };
    MutePage: {
      /** @description The items of this page. */
      data: components["schemas"]["MuteView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    QuestionView: {
      /**
       * @description What workers are asked.
       * @example In which country do you live?
       */
      question: string;
      /**
       * @description The answers that they can give. A worker whose answer is removed can answer again.
       * @example [
       *       "France",
       *       "Germany"
       *     ]
       */
      choices: string[];
      /**
       * @description The attribute that holds the answer. It is stored in lower case.
       * @example country
       */
      key: string;
    };
    QuestionPage: {
      /** @description The items of this page. */
      data: components["schemas"]["QuestionView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    NewQuestion: {
      /**
       * @description What workers are asked.
       * @example In which country do you live?
       */
      question: string;
      /**
       * @description The answers that they can give. A worker whose answer is removed can answer again.
       * @example [
       *       "France",
       *       "Germany"
       *     ]
       */
      choices: string[];
    };
    InvitedWorker: {
      /**
       * @description Their name. Without one they are “New member”, until they change it.
       * @example Example account
       */
      name?: string;
      /**
       * Format: idn-email
       * @description Where the invitation is mailed. A person needs this or an `externalId`, by which a repeat finds them.
       * @example worker-1@mail.example
       */
      email?: string;
      /**
       * @description Your own id for them.
       * @example user-1042
       */
      externalId?: string;
      /**
       * Format: email
       * @description Where pay is sent.
       * @example worker-1@mail.example
       */
      payoutEmail?: string;
      /**
       * @description What they can do.
       * @example [
       *       "french"
       *     ]
       */
      skills?: string[];
      /**
       * @description Their answers to profile questions, and any other attributes.
       * @example {
       *       "country": "FR"
       *     }
       */
      attributes?: {
        [key: string]: string;
      };
    };
    ImportedPersonView: {
      /**
       * Format: uuid
       * @description The account. Null in a preview, if it would be new.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string | null;
      /**
       * @description `added`: the account is new. `waiting`: it was there and has never been used, so it took what the list says. `active`: it is in use, and was left as it is.
       * @example added
       * @enum {string}
       */
      fate: "added" | "waiting" | "active";
      /**
       * @description Their invitation, if it could not be mailed. It works once, for 7 days.
       * @example https://work.example/crew/link/made-up-token
       */
      link?: string;
    };
    UsedColumn: {
      /**
       * @description Its heading, or `column N` if it has none.
       * @example Score
       */
      heading: string;
      /**
       * @description The field that was read from it.
       * @example value
       */
      usedAs: string;
    };
    RowsLeftOut: {
      /**
       * @description Why: they stand above the table, are empty, neither block nor unblock, are further headings, name no account, repeat an earlier row, or hold rejected work.
       * @example title
       * @enum {string}
       */
      reason: "title" | "empty" | "blocked" | "no_block_status" | "heading" | "unknown" | "repeat" | "rejected";
      /**
       * Format: int64
       * @description How many.
       * @example 3
       */
      count: number;
      /**
       * @description The numbers of the first ten, as a spreadsheet counts.
       * @example [
       *       1
       *     ]
       */
      firstRows: number[];
    };
    TableView: {
      /**
       * @description The sheet that was read, if the file is a workbook.
       * @example Sheet1
       */
      sheet?: string;
      /** @description The columns that were read. */
      usedColumns: components["schemas"]["UsedColumn"][];
      /**
       * @description The headings of those that were not.
       * @example [
       *       "Notes"
       *     ]
       */
      ignoredColumns: string[];
      /** @description The rows that were not, by reason. */
      rowsLeftOut: components["schemas"]["RowsLeftOut"][];
      /**
       * @description What to check, such as a factor by which the values were multiplied.
       * @example [
       *       "these sheets were not read: \"Old\""
       *     ]
       */
      warnings: string[];
    };
    PeopleImportView: {
      /**
       * Format: int64
       * @description How many accounts are new.
       * @example 3
       */
      addedCount: number;
      /**
       * Format: int64
       * @description How many invitations are mailed. Somebody whose invitation still works is not mailed again.
       * @example 3
       */
      mailedCount: number;
      /** @description One for each person, in the order of the list. */
      people: components["schemas"]["ImportedPersonView"][];
      /** @description What was made of the file, if it is a table. */
      table?: components["schemas"]["TableView"];
    };
    InvitedRequester: {
      /**
       * @description Their name. Without one they are “New member”, until they change it.
       * @example Example account
       */
      name?: string;
      /**
       * Format: idn-email
       * @description Where the invitation is mailed. A person needs this or an `externalId`, by which a repeat finds them.
       * @example worker-1@mail.example
       */
      email?: string;
      /**
       * @description Your own id for them.
       * @example user-1042
       */
      externalId?: string;
    };
    Requirements: {
      /**
       * Format: int32
       * @description The least reputation. A newcomer has 50.
       * @example 50
       */
      minReputation?: number;
      /**
       * Format: int32
       * @description The least reliability. A newcomer has 81.
       * @example 70
       */
      minReliability?: number;
      /**
       * Format: int32
       * @description The least number of approved hires.
       * @example 0
       */
      minApprovedHires?: number;
      /**
       * Format: int32
       * @description The least percentage of this task’s known items right, in its test and its checks. It needs a test.
       * @example 80
       */
      minAccuracy?: number;
      /**
       * @description Skills that the operator must have verified, all of them.
       * @example [
       *       "french"
       *     ]
       */
      verifiedSkills?: string[];
      /**
       * @description Let only verified skills fill a slot.
       * @example false
       */
      verifiedSkillsOnly?: boolean;
      /**
       * @description For each attribute, the values allowed.
       * @example {
       *       "country": [
       *         "FR"
       *       ]
       *     }
       */
      attributes?: {
        [key: string]: string[];
      };
      /**
       * @description Take bids only from workers who are on the roster, also at the close.
       * @example false
       */
      rosterOnly?: boolean;
      /**
       * @description Refuse anyone hired for this task before, also at the close.
       * @example false
       */
      notHiredBefore?: boolean;
      /**
       * @description Refuse anyone hired for one of these tasks of yours, also at the close.
       * @example []
       */
      notHiredFor?: string[];
      /**
       * @description Take bids only from workers who were approved for at least one of these tasks of yours.
       * @example []
       */
      approvedFor?: string[];
    };
    ScreenOut: {
      /**
       * @description For the requester alone, and not in lists. A hire who submits one was screened out.
       * @example [
       *       "C1AB 7QX2"
       *     ]
       */
      codes: string[];
      /**
       * Format: int64
       * @description What a hire who is screened out earns, or their payment if that is less. Workers see this.
       * @example 25
       */
      payment: number;
    } | null;
    NewTask: {
      /**
       * @description What is to be done.
       * @example Two pages, from English.
       */
      description?: string;
      /**
       * @description A worker’s value where the roster gives none: `reputation` (the default), `reliability`, which suits the `market` mechanism, `equal` (1), `ownRatings`, the reputation that the requester’s ratings alone would give, or `accuracy` on this task’s known items.
       * @example reputation
       * @enum {string}
       */
      valuation?: "reputation" | "equal" | "ownRatings" | "accuracy" | "reliability";
      /** @description Who may bid. A change replaces all of this. */
      requirements?: components["schemas"]["Requirements"];
      /**
       * Format: int32
       * @description How long a hire has to submit. 7 days by default.
       * @example 259200
       */
      workSeconds?: number;
      /**
       * Format: int32
       * @description How long until submitted work is approved automatically. 3 days by default.
       * @example 259200
       */
      reviewSeconds?: number;
      /**
       * Format: int32
       * @description How long a rejection can be appealed. 7 days by default.
       * @example 259200
       */
      appealSeconds?: number;
      /**
       * Format: int32
       * @description How long one hire, or one lot, should take. Workers need it to know their cost.
       * @example 15
       */
      estimatedMinutes?: number | null;
      /**
       * @description With `eligible`, only workers who meet the requirements see its rounds. `public` by default.
       * @example public
       * @enum {string}
       */
      visibility?: "public" | "eligible";
      /**
       * @description Whether a worker who stops early is paid for the items that they have answered.
       * @example false
       */
      partialPay?: boolean;
      /**
       * Format: int64
       * @description The requester’s least pay for an hour. It raises each round’s `minPayment` to this rate for the `estimatedMinutes`, which it needs.
       * @example 900
       */
      minHourlyPay?: number | null;
      /**
       * @description The only results that an item takes. A number in a request is taken as its text. Fixed once an item has an answer or a known label.
       * @example [
       *       "cat",
       *       "dog"
       *     ]
       */
      labels?: string[] | null;
      /**
       * Format: int32
       * @description If set, workers take an unpaid test of so many known items before they bid.
       * @example 20
       */
      testItems?: number | null;
      /**
       * Format: int32
       * @description A whole submission that gets this percentage of five checks or more right is approved at once.
       * @example 80
       */
      approveAtAccuracy?: number | null;
      /**
       * @description The keys of the profile questions whose answers the requester gets, in the file of hires, as they were when each worker took the job. Workers see this list first.
       * @example []
       */
      sharedAttributes?: string[];
      /**
       * @description Seen only by the requester, the operator and those hired.
       * @example Keep the headings as they are.
       */
      instructions?: string | null;
      /**
       * @description Where the work is done, such as an outside survey or tool. It is as private as the instructions. `{hireId}`, `{workerId}` and `{roundId}` are filled in for each hire. `{token}` becomes a key for that hire alone, which only its worker is shown.
       * @example https://survey.example/?hire={hireId}
       */
      workUrl?: string | null;
      /**
       * @description For the requester alone: the codes that show that the work was done. A hire submits one, and case and spaces do not matter.
       * @example [
       *       "C1AB 7QX2"
       *     ]
       */
      completionCodes?: string[];
      /**
       * @description For the requester alone: whether a submission with a matching code is approved at once.
       * @example false
       */
      approveOnCode?: boolean;
      /**
       * @description Keys of an item’s input, at any depth, that no worker gets. A change applies at once to rounds under way. Seen only by you and the operator.
       * @example [
       *       "model"
       *     ]
       */
      hiddenFields?: string[];
      /**
       * @description Up to 50 strings of your own, seen only by you, the platform and the operator.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /** @description Pays a little to those whom the survey turns away, and frees their place. */
      screenOut?: components["schemas"]["ScreenOut"] | null;
      /**
       * @description A short name for the work.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * @description The currency of its budgets and payments. A change to a task applies to later rounds.
       * @example USD
       */
      currency: string;
    };
    ScreenOutView: {
      /**
       * Format: int64
       * @description What a hire who is screened out earns, or their payment if that is less. Workers see this.
       * @example 25
       */
      payment: number;
      /**
       * @description For the requester alone, and not in lists. A hire who submits one was screened out.
       * @example [
       *       "C1AB 7QX2"
       *     ]
       */
      codes?: string[];
    } | null;
    TaskView: {
      /**
       * @description A short name for the work.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * @description The currency of its budgets and payments. A change to a task applies to later rounds.
       * @example USD
       */
      currency: string;
      /**
       * @description What is to be done.
       * @example Two pages, from English.
       */
      description: string;
      /**
       * @description A worker’s value where the roster gives none: `reputation` (the default), `reliability`, which suits the `market` mechanism, `equal` (1), `ownRatings`, the reputation that the requester’s ratings alone would give, or `accuracy` on this task’s known items.
       * @example reputation
       * @enum {string}
       */
      valuation: "reputation" | "equal" | "ownRatings" | "accuracy" | "reliability";
      /** @description Who may bid. A change replaces all of this. */
      requirements: components["schemas"]["Requirements"];
      /**
       * Format: int32
       * @description How long a hire has to submit. 7 days by default.
       * @example 259200
       */
      workSeconds: number;
      /**
       * Format: int32
       * @description How long until submitted work is approved automatically. 3 days by default.
       * @example 259200
       */
      reviewSeconds: number;
      /**
       * Format: int32
       * @description How long a rejection can be appealed. 7 days by default.
       * @example 259200
       */
      appealSeconds: number;
      /**
       * Format: int32
       * @description How long one hire, or one lot, should take. Workers need it to know their cost.
       * @example 15
       */
      estimatedMinutes: number | null;
      /**
       * @description With `eligible`, only workers who meet the requirements see its rounds. `public` by default.
       * @example public
       * @enum {string}
       */
      visibility: "public" | "eligible";
      /**
       * @description Whether a worker who stops early is paid for the items that they have answered.
       * @example false
       */
      partialPay: boolean;
      /**
       * Format: int64
       * @description The requester’s least pay for an hour. It raises each round’s `minPayment` to this rate for the `estimatedMinutes`, which it needs.
       * @example 900
       */
      minHourlyPay: number | null;
      /**
       * @description The only results that an item takes. A number in a request is taken as its text. Fixed once an item has an answer or a known label.
       * @example [
       *       "cat",
       *       "dog"
       *     ]
       */
      labels: string[] | null;
      /**
       * Format: int32
       * @description If set, workers take an unpaid test of so many known items before they bid.
       * @example 20
       */
      testItems: number | null;
      /**
       * Format: int32
       * @description A whole submission that gets this percentage of five checks or more right is approved at once.
       * @example 80
       */
      approveAtAccuracy: number | null;
      /**
       * @description The keys of the profile questions whose answers the requester gets, in the file of hires, as they were when each worker took the job. Workers see this list first.
       * @example []
       */
      sharedAttributes: string[];
      /**
       * Format: uuid
       * @description Who is hiring.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      requesterId: string;
      /** @description Set if some who are hired may be screened out. */
      screenOut: components["schemas"]["ScreenOutView"] | null;
      /**
       * @description Seen only by the requester, the operator and those hired.
       * @example Keep the headings as they are.
       */
      instructions?: string | null;
      /**
       * @description Where the work is done, such as an outside survey or tool. It is as private as the instructions. `{hireId}`, `{workerId}` and `{roundId}` are filled in for each hire. `{token}` becomes a key for that hire alone, which only its worker is shown.
       * @example https://survey.example/?hire={hireId}
       */
      workUrl?: string | null;
      /**
       * @description For the requester alone: the codes that show that the work was done. A hire submits one, and case and spaces do not matter.
       * @example [
       *       "C1AB 7QX2"
       *     ]
       */
      completionCodes?: string[];
      /**
       * @description For the requester alone: whether a submission with a matching code is approved at once.
       * @example false
       */
      approveOnCode?: boolean;
      /**
       * @description Keys of an item’s input, at any depth, that no worker gets. A change applies at once to rounds under way. Seen only by you and the operator.
       * @example [
       *       "model"
       *     ]
       */
      hiddenFields?: string[];
      /**
       * @description Up to 50 strings of your own, seen only by you, the platform and the operator.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: int64
       * @description For the requester and the operator: how many items it has.
       * @example 3
       */
      itemCount?: number;
      /**
       * Format: uuid
       * @description The task.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: date-time
       * @description An archived task takes no new rounds.
       * @example 2030-01-31T17:00:00Z
       */
      archivedAt: string | null;
      /**
       * Format: date-time
       * @description When it was posted.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description Only in the answer that posts or changes it, if there are any: likely slips, in plain words.
       * @example [
       *       "One hire could be paid the whole budget of 100.00 USD, …"
       *     ]
       */
      warnings?: string[];
    };
    TaskPage: {
      /** @description The items of this page. */
      data: components["schemas"]["TaskView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    TaskChanges: {
      /**
       * @description What is to be done.
       * @example Two pages, from English.
       */
      description?: string;
      /**
       * @description A worker’s value where the roster gives none: `reputation` (the default), `reliability`, which suits the `market` mechanism, `equal` (1), `ownRatings`, the reputation that the requester’s ratings alone would give, or `accuracy` on this task’s known items.
       * @example reputation
       * @enum {string}
       */
      valuation?: "reputation" | "equal" | "ownRatings" | "accuracy" | "reliability";
      /** @description Who may bid. A change replaces all of this. */
      requirements?: components["schemas"]["Requirements"];
      /**
       * Format: int32
       * @description How long a hire has to submit. 7 days by default.
       * @example 259200
       */
      workSeconds?: number;
      /**
       * Format: int32
       * @description How long until submitted work is approved automatically. 3 days by default.
       * @example 259200
       */
      reviewSeconds?: number;
      /**
       * Format: int32
       * @description How long a rejection can be appealed. 7 days by default.
       * @example 259200
       */
      appealSeconds?: number;
      /**
       * Format: int32
       * @description How long one hire, or one lot, should take. Workers need it to know their cost.
       * @example 15
       */
      estimatedMinutes?: number | null;
      /**
       * @description With `eligible`, only workers who meet the requirements see its rounds. `public` by default.
       * @example public
       * @enum {string}
       */
      visibility?: "public" | "eligible";
      /**
       * @description Whether a worker who stops early is paid for the items that they have answered.
       * @example false
       */
      partialPay?: boolean;
      /**
       * Format: int64
       * @description The requester’s least pay for an hour. It raises each round’s `minPayment` to this rate for the `estimatedMinutes`, which it needs.
       * @example 900
       */
      minHourlyPay?: number | null;
      /**
       * @description The only results that an item takes. A number in a request is taken as its text. Fixed once an item has an answer or a known label.
       * @example [
       *       "cat",
       *       "dog"
       *     ]
       */
      labels?: string[] | null;
      /**
       * Format: int32
       * @description If set, workers take an unpaid test of so many known items before they bid.
       * @example 20
       */
      testItems?: number | null;
      /**
       * Format: int32
       * @description A whole submission that gets this percentage of five checks or more right is approved at once.
       * @example 80
       */
      approveAtAccuracy?: number | null;
      /**
       * @description The keys of the profile questions whose answers the requester gets, in the file of hires, as they were when each worker took the job. Workers see this list first.
       * @example []
       */
      sharedAttributes?: string[];
      /**
       * @description Seen only by the requester, the operator and those hired.
       * @example Keep the headings as they are.
       */
      instructions?: string | null;
      /**
       * @description Where the work is done, such as an outside survey or tool. It is as private as the instructions. `{hireId}`, `{workerId}` and `{roundId}` are filled in for each hire. `{token}` becomes a key for that hire alone, which only its worker is shown.
       * @example https://survey.example/?hire={hireId}
       */
      workUrl?: string | null;
      /**
       * @description For the requester alone: the codes that show that the work was done. A hire submits one, and case and spaces do not matter.
       * @example [
       *       "C1AB 7QX2"
       *     ]
       */
      completionCodes?: string[];
      /**
       * @description For the requester alone: whether a submission with a matching code is approved at once.
       * @example false
       */
      approveOnCode?: boolean;
      /**
       * @description Keys of an item’s input, at any depth, that no worker gets. A change applies at once to rounds under way. Seen only by you and the operator.
       * @example [
       *       "model"
       *     ]
       */
      hiddenFields?: string[];
      /**
       * @description Up to 50 strings of your own, seen only by you, the platform and the operator.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /** @description Pays a little to those whom the survey turns away, and frees their place. */
      screenOut?: components["schemas"]["ScreenOut"] | null;
      /**
       * @description A short name for the work.
       * @example Translate a leaflet
       */
      title?: string;
      /**
       * @description The currency of its budgets and payments. A change to a task applies to later rounds.
       * @example USD
       */
      currency?: string;
    };
    RosterChange: {
      /**
       * Format: int32
       * @description The worker’s value for this task, or null to follow the task’s valuation.
       * @example 80
       */
      value?: number | null;
      /**
       * @description A blocked worker cannot bid, and their bids are left out of any round that closes meanwhile.
       * @example false
       */
      blocked?: boolean;
    };
    RosterEntryView: {
      /**
       * Format: int32
       * @description The worker’s value for this task, or null to follow the task’s valuation.
       * @example 80
       */
      value: number | null;
      /**
       * @description A blocked worker cannot bid, and their bids are left out of any round that closes meanwhile.
       * @example false
       */
      blocked: boolean;
      /**
       * Format: uuid
       * @description The worker.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
    };
    RosterRow: {
      /**
       * Format: int32
       * @description The worker’s value for this task, or null to follow the task’s valuation.
       * @example 80
       */
      value?: number | null;
      /**
       * @description A blocked worker cannot bid, and their bids are left out of any round that closes meanwhile.
       * @example false
       */
      blocked?: boolean;
      /**
       * @description The worker: their id, or `ext:` and their external id.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
    };
    RosterImportView: {
      /** @description What was made of the file, if it is a table. */
      table?: components["schemas"]["TableView"];
      /**
       * Format: int64
       * @description With `unknown=skip`: how many rows were left out, as they name no account.
       * @example 0
       */
      unknownCount?: number;
      /**
       * Format: int64
       * @description The rows applied.
       * @example 3
       */
      importedCount: number;
      /**
       * Format: int64
       * @description How many of them gave a value. With none, check the heading of that column.
       * @example 3
       */
      valuedCount: number;
      /**
       * Format: int64
       * @description How many of them blocked a worker.
       * @example 0
       */
      blockedCount: number;
    };
    RosterEntryPage: {
      /** @description The items of this page. */
      data: components["schemas"]["RosterEntryView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    BlockView: {
      /**
       * Format: uuid
       * @description The worker.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * Format: date-time
       * @description When you blocked them.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    BlockRow: {
      /**
       * @description The worker: their id, or `ext:` and their external id.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * @description False ends their block. True by default.
       * @example false
       */
      blocked?: boolean;
    };
    BlockImportView: {
      /** @description What was made of the file, if it is a table. */
      table?: components["schemas"]["TableView"];
      /**
       * Format: int64
       * @description With `unknown=skip`: how many rows were left out, as they name no account.
       * @example 0
       */
      unknownCount?: number;
      /**
       * Format: int64
       * @description How many rows blocked a worker, or named one who was blocked already.
       * @example 3
       */
      blockedCount: number;
      /**
       * Format: int64
       * @description How many blocks were ended.
       * @example 3
       */
      unblockedCount: number;
    };
    BlockPage: {
      /** @description The items of this page. */
      data: components["schemas"]["BlockView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    NewItem: {
      /**
       * @description What the worker is given.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      input: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description Your own name for it. An item whose name is already there is skipped.
       * @example image-1042
       */
      externalId?: string;
      /**
       * @description In a task with labels: its right label. It is then a test item or a check, and never work.
       * @example cat
       */
      known?: string | null;
    };
    ItemImportView: {
      /** @description What was made of the file, if it is a table. */
      table?: components["schemas"]["TableView"];
      /**
       * Format: int64
       * @description How many items were added.
       * @example 3
       */
      addedCount: number;
      /**
       * Format: int64
       * @description In a task with labels: how many of those have a known one.
       * @example 3
       */
      knownCount?: number;
      /**
       * Format: int64
       * @description How many were skipped, as their `externalId` was already there.
       * @example 3
       */
      skippedCount: number;
      /**
       * Format: int64
       * @description How many items the task has now.
       * @example 3
       */
      itemCount: number;
      /**
       * @description What to check, whatever the form of the file.
       * @example [
       *       "skipped row 3: …"
       *     ]
       */
      warnings: string[];
    };
    ItemView: {
      /**
       * Format: uuid
       * @description The item.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What is to be worked on.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      input: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description What the worker has saved, or null.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      result: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description Your own name for it.
       * @example image-1042
       */
      externalId: string | null;
      /**
       * @description `reserved` for a round that has not cleared, `dealt` to its hires, `answered` by them all, `short` of its overlap, or `known`.
       * @example free
       * @enum {string}
       */
      state: "free" | "reserved" | "dealt" | "answered" | "short" | "known";
      /**
       * Format: uuid
       * @description The round that has it.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string | null;
      /**
       * Format: uuid
       * @description The hire who has it. Like `result`, it is null if there are several.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId: string | null;
      /**
       * Format: int64
       * @description How many hires have it.
       * @example 3
       */
      hireCount: number;
      /**
       * @description Its right label, if that is known.
       * @example cat
       */
      known: string | null;
    };
    ItemPage: {
      /** @description The items of this page. */
      data: components["schemas"]["ItemView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    ItemChanges: {
      /**
       * @description What the worker is given.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      input?: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description Your own name for it.
       * @example image-1042
       */
      externalId?: string | null;
      /**
       * @description Its right label. Scores that were given stay as they are.
       * @example cat
       */
      known?: string | null;
    };
    TestItemView: {
      /**
       * Format: uuid
       * @description The item, for you alone.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What is to be labelled.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      input: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
    };
    TestView: {
      /**
       * @description The task’s instructions.
       * @example Keep the headings as they are.
       */
      instructions: string | null;
      /**
       * @description The results that an item takes.
       * @example [
       *       "cat",
       *       "dog"
       *     ]
       */
      labels: string[];
      /** @description All must be answered. */
      items: components["schemas"]["TestItemView"][];
    };
    ItemResult: {
      /**
       * Format: uuid
       * @description One of your items.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description Your answer, which is one of the labels if the task has any. In a hire it replaces any earlier one.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      result: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
    };
    ItemResults: {
      /** @description All are saved or none. */
      results: components["schemas"]["ItemResult"][];
    };
    ScoreView: {
      /**
       * Format: int64
       * @description How many known items were answered.
       * @example 3
       */
      asked: number;
      /**
       * Format: int64
       * @description How many of those were right.
       * @example 3
       */
      right: number;
    };
    ScoreOrNone: {
      /**
       * Format: int64
       * @description How many known items were answered.
       * @example 3
       */
      asked: number;
      /**
       * Format: int64
       * @description How many of those were right.
       * @example 3
       */
      right: number;
    } | null;
    TaskWorkerView: {
      /**
       * Format: uuid
       * @description Who was hired.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * @description Their name.
       * @example Example account
       */
      workerName: string;
      /** @description Their score in the test, if they took one. */
      test: components["schemas"]["ScoreOrNone"] | null;
      /** @description Their score on the checks of all their hires. */
      checks: components["schemas"]["ScoreView"];
      /**
       * Format: double
       * @description The share of their answers that the consensus takes to be right. If it leaves work of theirs out, as when that was rejected, the share of their checks that were right. Null if there is nothing to go by.
       * @example 0.8
       */
      accuracy: number | null;
      /**
       * Format: int64
       * @description How many items they have answered, checks included.
       * @example 3
       */
      answerCount: number;
      /**
       * Format: int64
       * @description What their hires pay as things stand, before bonuses and fees.
       * @example 10000
       */
      earned: number;
      /**
       * @description Its currency. A worker who was hired in two has an entry for each.
       * @example USD
       */
      currency: string;
    };
    TaskWorkerPage: {
      /** @description The items of this page. */
      data: components["schemas"]["TaskWorkerView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    Refill: {
      /**
       * Format: int32
       * @description The most follow-ups that open by themselves. With `offers` it is 10 by default, and may be 0.
       * @example 3
       */
      rounds: number;
      /**
       * Format: int32
       * @description How long each takes bids. With `offers` a request leaves it out, and it is `offers.seconds`.
       * @example 259200
       */
      biddingSeconds?: number;
      /**
       * Format: int32
       * @description Open a follow-up this long after a place falls vacant, though others are still at work. Otherwise it waits for them.
       * @example 600
       */
      waitSeconds?: number;
    };
    Offers: {
      /**
       * Format: int32
       * @description How long a worker has to answer: from ten minutes to three days.
       * @example 1800
       */
      seconds: number;
    };
    NewRound: {
      /**
       * @description The auction to run. The operator sets the default, which with `lots` is always `frugal`, and with `offers` is `market`. A first-come round has none.
       * @example classic
       * @enum {string}
       */
      mechanism?: "classic" | "competitive" | "frugal" | "market";
      /**
       * Format: int64
       * @description The most workers to hire.
       * @example 3
       */
      hiringCap?: number;
      /**
       * @description Slots by skill. Each hire fills one slot of a skill that they have.
       * @example {
       *       "french": 2
       *     }
       */
      skillSlots?: {
        [key: string]: number;
      };
      /**
       * @description The most hires by attribute and group. Other groups are unlimited.
       * @example {
       *       "country": {
       *         "FR": 2
       *       }
       *     }
       */
      quotas?: {
        [key: string]: {
          [key: string]: number;
        };
      };
      /**
       * @description Pairs of workers not to hire together. Shown to the requester and the operator, and not in lists.
       * @example []
       */
      conflicts?: string[][];
      /**
       * Format: int64
       * @description The least to pay a hire. A lower bid counts as this.
       * @example 500
       */
      minPayment?: number;
      /**
       * Format: int64
       * @description The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.
       * @example 6000
       */
      maxPayment?: number;
      /**
       * Format: int64
       * @description No worker is paid more than this times their value.
       * @example 600
       */
      maxRate?: number;
      /**
       * Format: int32
       * @description Only with `frugal`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. 25 by default.
       * @example 25
       */
      thrift?: number;
      /**
       * Format: int32
       * @description Splits the job into so many equal parts, in place of a cap, slots, quotas and conflicts. Bids, `minPayment`, `maxPayment` and `maxRate` are then per lot.
       * @example 50
       */
      lots?: number;
      /**
       * Format: int32
       * @description The most lots to give one worker.
       * @example 50
       */
      maxLotsEach?: number;
      /**
       * Format: int64
       * @description A posted price for each place or lot. It stands for `minPayment` and `maxPayment`, and a bid needs no amount.
       * @example 260
       */
      price?: number;
      /**
       * Format: int64
       * @description The most to pay in all. It is held, with the fee on it, until the round clears. With `price`, it defaults to that for each place or lot.
       * @example 10000
       */
      budget?: number;
      /**
       * @description Whether the audit record, with every amount and no names, opens to the requester and the bidders after clearing.
       * @example false
       */
      publicAudit?: boolean;
      /**
       * @description With a `price`: there is no auction, and whoever takes a place is hired at once. It goes with no items, lots, conflicts, `publicAudit` or `refill`.
       * @example false
       */
      firstCome?: boolean;
      /**
       * Format: int32
       * @description How many known items are hidden in each lot, on top of `itemsPerLot`, as long as they last. If the task has any, a tenth of `itemsPerLot` by default.
       * @example 10
       */
      checksPerLot?: number;
      /**
       * Format: int32
       * @description How many of the task’s free items are set aside for each lot, or without lots for each place.
       * @example 100
       */
      itemsPerLot?: number;
      /**
       * Format: int32
       * @description How many different workers answer each item. `lots` must be a multiple of it, and covers all free items if a request leaves it out.
       * @example 3
       */
      overlap?: number;
      /**
       * Format: int32
       * @description Follow-ups buy up to so many answers for an item whose label is in doubt. It needs `refill`, and labels on the task.
       * @example 5
       */
      maxOverlap?: number;
      /**
       * Format: double
       * @description With `maxOverlap`: a label is in doubt below this confidence. 0.8 by default.
       * @example 0.8
       */
      confidence?: number;
      /**
       * @description Up to 50 strings of your own, seen only by you, the platform and the operator.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: date-time
       * @description When bidding starts. At once, if left out.
       * @example 2030-01-30T09:00:00Z
       */
      opensAt?: string;
      /** @description Opens follow-up rounds for places that stay or fall vacant. It needs a cap, slots or lots. */
      refill?: components["schemas"]["Refill"];
      /** @description Hires from standing rates, and takes no bids. The task needs `estimatedMinutes`, and the round a cap or slots. It goes with no `price`, items, lots, conflicts, `publicAudit`, `rosterOnly`, `approvedFor` or test. */
      offers?: components["schemas"]["Offers"];
      /**
       * Format: date-time
       * @description When bidding ends and the auction runs, or a first-come round closes. Required, unless the round has `offers`.
       * @example 2030-01-31T17:00:00Z
       */
      closesAt?: string;
    };
    RequesterRecordView: {
      /**
       * Format: int64
       * @description How many of their hires were approved.
       * @example 3
       */
      approved: number;
      /**
       * Format: int64
       * @description How many were finally rejected.
       * @example 3
       */
      rejected: number;
      /**
       * Format: int64
       * @description How many were screened out.
       * @example 3
       */
      screenedOut: number;
      /**
       * Format: int64
       * @description How many were released, by them or the operator, whatever became of them afterwards.
       * @example 3
       */
      released: number;
    };
    UnfilledView: {
      /**
       * @description The slot that has room. Null in a round with a cap and no slots.
       * @example french
       */
      skill: string | null;
      /**
       * Format: int64
       * @description How many places stayed empty.
       * @example 1
       */
      places: number;
      /**
       * @description The first that holds. `passed_over`: an eligible bidder who fits the place was not hired, as the budget ran out or the mechanism is not `market`. `above_ceiling`: somebody who fits it asked for more than the round may pay. `no_bids`: nobody else who fits it bid. Null where it could tell of a particular worker: under `rosterOnly`, `approvedFor` or `offers`, and in a follow-up that has a `maxRate`, or whose requester has blocked somebody since the first round was created.
       * @example passed_over
       * @enum {string|null}
       */
      reason: "passed_over" | "above_ceiling" | "no_bids" | null;
    };
    OutcomeView: {
      /**
       * Format: int64
       * @description How many bids were counted. It can tell who lost, so it takes `publicAudit` or the operator’s key.
       * @example 3
       */
      bidCount?: number;
      /**
       * Format: int64
       * @description How many workers were hired: with `offers`, so far, and if first come, those who had a place at the close.
       * @example 3
       */
      hiredCount: number;
      /**
       * Format: int64
       * @description The sum of their values.
       * @example 150
       */
      totalValue: number;
      /**
       * Format: int64
       * @description The sum of their payments. If first come, it is all that the round had spent at the close.
       * @example 10000
       */
      totalPayment: number;
      /**
       * Format: int64
       * @description The crew is worth at least 1/guarantee of the best that the budget could buy at cost. Left out with a `price`. Null under `market`, where it would tell of those who lost, and only the audit record has it.
       * @example 4
       */
      guarantee: number;
      /** @description For the requester and the operator: the places that the auction left empty. It needs a cap or slots, no conflicts, and either slots or quotas on one attribute at most. */
      unfilled?: components["schemas"]["UnfilledView"][];
      /**
       * Format: date-time
       * @description When the payouts were recorded.
       * @example 2030-01-31T17:00:00Z
       */
      clearedAt: string;
    } | null;
    RefillView: {
      /**
       * Format: int32
       * @description The most follow-ups that open by themselves. With `offers` it is 10 by default, and may be 0.
       * @example 3
       */
      rounds: number;
      /**
       * Format: int32
       * @description How long each takes bids. With `offers` a request leaves it out, and it is `offers.seconds`.
       * @example 259200
       */
      biddingSeconds: number;
      /**
       * Format: int32
       * @description Open a follow-up this long after a place falls vacant, though others are still at work. Otherwise it waits for them.
       * @example 600
       */
      waitSeconds?: number;
    } | null;
    OffersView: {
      /**
       * Format: int32
       * @description How long a worker has to answer: from ten minutes to three days.
       * @example 1800
       */
      seconds: number;
    } | null;
    RoundView: {
      /**
       * @description The auction to run. The operator sets the default, which with `lots` is always `frugal`, and with `offers` is `market`. A first-come round has none.
       * @example classic
       * @enum {string}
       */
      mechanism?: "classic" | "competitive" | "frugal" | "market";
      /**
       * Format: int64
       * @description The most workers to hire.
       * @example 3
       */
      hiringCap?: number;
      /**
       * @description Slots by skill. Each hire fills one slot of a skill that they have.
       * @example {
       *       "french": 2
       *     }
       */
      skillSlots?: {
        [key: string]: number;
      };
      /**
       * @description The most hires by attribute and group. Other groups are unlimited.
       * @example {
       *       "country": {
       *         "FR": 2
       *       }
       *     }
       */
      quotas?: {
        [key: string]: {
          [key: string]: number;
        };
      };
      /**
       * @description Pairs of workers not to hire together. Shown to the requester and the operator, and not in lists.
       * @example []
       */
      conflicts?: string[][];
      /**
       * Format: int64
       * @description The least to pay a hire. A lower bid counts as this.
       * @example 500
       */
      minPayment?: number;
      /**
       * Format: int64
       * @description The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.
       * @example 6000
       */
      maxPayment?: number;
      /**
       * Format: int64
       * @description No worker is paid more than this times their value.
       * @example 600
       */
      maxRate?: number;
      /**
       * Format: int32
       * @description Only with `frugal`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. 25 by default.
       * @example 25
       */
      thrift?: number;
      /**
       * Format: int32
       * @description Splits the job into so many equal parts, in place of a cap, slots, quotas and conflicts. Bids, `minPayment`, `maxPayment` and `maxRate` are then per lot.
       * @example 50
       */
      lots?: number;
      /**
       * Format: int32
       * @description The most lots to give one worker.
       * @example 50
       */
      maxLotsEach?: number;
      /**
       * Format: int64
       * @description The most to pay in all. It is held, with the fee on it, until the round clears.
       * @example 10000
       */
      budget: number;
      /**
       * @description A short name for the work.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * @description The currency of its budgets and payments. A change to a task applies to later rounds.
       * @example USD
       */
      currency: string;
      /**
       * @description What is to be done.
       * @example Two pages, from English.
       */
      description: string;
      /**
       * @description A worker’s value where the roster gives none: `reputation` (the default), `reliability`, which suits the `market` mechanism, `equal` (1), `ownRatings`, the reputation that the requester’s ratings alone would give, or `accuracy` on this task’s known items.
       * @example reputation
       * @enum {string}
       */
      valuation: "reputation" | "equal" | "ownRatings" | "accuracy" | "reliability";
      /** @description Who may bid. A change replaces all of this. */
      requirements: components["schemas"]["Requirements"];
      /**
       * Format: int32
       * @description How long a hire has to submit. 7 days by default.
       * @example 259200
       */
      workSeconds: number;
      /**
       * Format: int32
       * @description How long until submitted work is approved automatically. 3 days by default.
       * @example 259200
       */
      reviewSeconds: number;
      /**
       * Format: int32
       * @description How long a rejection can be appealed. 7 days by default.
       * @example 259200
       */
      appealSeconds: number;
      /**
       * Format: int32
       * @description How long one hire, or one lot, should take. Workers need it to know their cost.
       * @example 15
       */
      estimatedMinutes: number | null;
      /**
       * @description With `eligible`, only workers who meet the requirements see its rounds. `public` by default.
       * @example public
       * @enum {string}
       */
      visibility: "public" | "eligible";
      /**
       * @description Whether a worker who stops early is paid for the items that they have answered.
       * @example false
       */
      partialPay: boolean;
      /**
       * Format: int64
       * @description The requester’s least pay for an hour. It raises each round’s `minPayment` to this rate for the `estimatedMinutes`, which it needs.
       * @example 900
       */
      minHourlyPay: number | null;
      /**
       * @description The only results that an item takes. A number in a request is taken as its text. Fixed once an item has an answer or a known label.
       * @example [
       *       "cat",
       *       "dog"
       *     ]
       */
      labels: string[] | null;
      /**
       * Format: int32
       * @description If set, workers take an unpaid test of so many known items before they bid.
       * @example 20
       */
      testItems: number | null;
      /**
       * Format: int32
       * @description A whole submission that gets this percentage of five checks or more right is approved at once.
       * @example 80
       */
      approveAtAccuracy: number | null;
      /**
       * @description The keys of the profile questions whose answers the requester gets, in the file of hires, as they were when each worker took the job. Workers see this list first.
       * @example []
       */
      sharedAttributes: string[];
      /**
       * Format: uuid
       * @description Who is hiring.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      requesterId: string;
      /** @description Set if some who are hired may be screened out. */
      screenOut: components["schemas"]["ScreenOutView"] | null;
      /**
       * @description Seen only by the requester, the operator and those hired.
       * @example Keep the headings as they are.
       */
      instructions?: string | null;
      /**
       * @description Where the work is done, such as an outside survey or tool. It is as private as the instructions. `{hireId}`, `{workerId}` and `{roundId}` are filled in for each hire. `{token}` becomes a key for that hire alone, which only its worker is shown.
       * @example https://survey.example/?hire={hireId}
       */
      workUrl?: string | null;
      /**
       * @description For the requester alone: the codes that show that the work was done. A hire submits one, and case and spaces do not matter.
       * @example [
       *       "C1AB 7QX2"
       *     ]
       */
      completionCodes?: string[];
      /**
       * @description For the requester alone: whether a submission with a matching code is approved at once.
       * @example false
       */
      approveOnCode?: boolean;
      /**
       * @description Whether the audit record, with every amount and no names, opens to the requester and the bidders after clearing.
       * @example false
       */
      publicAudit: boolean;
      /**
       * @description With a `price`: there is no auction, and whoever takes a place is hired at once. It goes with no items, lots, conflicts, `publicAudit` or `refill`.
       * @example false
       */
      firstCome: boolean;
      /**
       * Format: int32
       * @description How many known items are hidden in each lot, on top of `itemsPerLot`, as long as they last. If the task has any, a tenth of `itemsPerLot` by default.
       * @example 10
       */
      checksPerLot: number;
      /**
       * @description Whether the work is done in the requester’s own tool, which sees it before Crewbid does, and can save and submit it in the worker’s name.
       * @example false
       */
      usesTool: boolean;
      /**
       * Format: int64
       * @description A posted price for each place or lot. It stands for `minPayment` and `maxPayment`, and a bid needs no amount.
       * @example 260
       */
      price: number | null;
      /**
       * Format: int32
       * @description How many of the task’s free items are set aside for each lot, or without lots for each place.
       * @example 100
       */
      itemsPerLot: number | null;
      /**
       * Format: int32
       * @description How many different workers answer each item. `lots` must be a multiple of it, and covers all free items if a request leaves it out.
       * @example 3
       */
      overlap: number | null;
      /**
       * Format: int32
       * @description Follow-ups buy up to so many answers for an item whose label is in doubt. It needs `refill`, and labels on the task.
       * @example 3
       */
      maxOverlap: number | null;
      /**
       * Format: double
       * @description With `maxOverlap`: a label is in doubt below this confidence. 0.8 by default.
       * @example 0.8
       */
      confidence: number | null;
      /**
       * @description Up to 50 strings of your own, seen only by you, the platform and the operator.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: uuid
       * @description The round.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description Its task.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      taskId: string;
      /**
       * @description The name of who is hiring.
       * @example Example account
       */
      requesterName: string;
      /** @description How that requester’s hires have ended. */
      requesterRecord: components["schemas"]["RequesterRecordView"];
      /**
       * @description Bids are taken while it is `open`.
       * @example scheduled
       * @enum {string}
       */
      status: "scheduled" | "open" | "closed" | "cleared" | "cancelled";
      /**
       * Format: date-time
       * @description When bidding starts.
       * @example 2030-01-31T17:00:00Z
       */
      opensAt: string;
      /**
       * Format: date-time
       * @description When bidding is due to end.
       * @example 2030-01-31T17:00:00Z
       */
      closesAt: string;
      /**
       * Format: date-time
       * @description When bidding ended, which is earlier if it was closed by hand or cancelled.
       * @example 2030-01-31T17:00:00Z
       */
      closedAt: string | null;
      /**
       * Format: int32
       * @description The platform’s fee, in hundredths of a percent, on top of each payment.
       * @example 0
       */
      feeBasisPoints: number;
      /**
       * Format: int64
       * @description How many pairs of workers may not be hired together.
       * @example 0
       */
      conflictCount: number;
      /**
       * Format: int64
       * @description The most workers who can bid.
       * @example 2000000
       */
      maxBids: number;
      /** @description Set once the round has cleared. */
      outcome: components["schemas"]["OutcomeView"] | null;
      /**
       * @description Only in the answer that creates, mends or refills it: what may surprise you, in plain words.
       * @example [
       *       "One hire could be paid the whole budget of 100.00 USD, …"
       *     ]
       */
      warnings?: string[];
      /**
       * Format: date-time
       * @description When it was created.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /** @description How vacant places are refilled. Only the first round of a chain has it. */
      refill: components["schemas"]["RefillView"] | null;
      /** @description Set if it hires from standing rates. */
      offers: components["schemas"]["OffersView"] | null;
      /**
       * Format: int64
       * @description With `offers`, for the requester and the operator: how many of this round’s are open.
       * @example 3
       */
      openOffers?: number;
      /**
       * Format: int64
       * @description In the same case: how many more follow-ups its chain can open by itself.
       * @example 3
       */
      refillsLeft?: number;
      /**
       * Format: int64
       * @description In a first-come round that has not closed: how many places are open, as far as its money goes.
       * @example 3
       */
      placesLeft?: number;
      /**
       * Format: uuid
       * @description For a follow-up, the first round of its chain.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      refillOf: string | null;
    };
    RoundDraft: {
      /**
       * @description The auction to run. The operator sets the default, which with `lots` is always `frugal`, and with `offers` is `market`. A first-come round has none.
       * @example classic
       * @enum {string}
       */
      mechanism?: "classic" | "competitive" | "frugal" | "market";
      /**
       * Format: int64
       * @description The most workers to hire.
       * @example 3
       */
      hiringCap?: number;
      /**
       * @description Slots by skill. Each hire fills one slot of a skill that they have.
       * @example {
       *       "french": 2
       *     }
       */
      skillSlots?: {
        [key: string]: number;
      };
      /**
       * @description The most hires by attribute and group. Other groups are unlimited.
       * @example {
       *       "country": {
       *         "FR": 2
       *       }
       *     }
       */
      quotas?: {
        [key: string]: {
          [key: string]: number;
        };
      };
      /**
       * @description Pairs of workers not to hire together. Shown to the requester and the operator, and not in lists.
       * @example []
       */
      conflicts?: string[][];
      /**
       * Format: int64
       * @description The least to pay a hire. A lower bid counts as this.
       * @example 500
       */
      minPayment?: number;
      /**
       * Format: int64
       * @description The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.
       * @example 6000
       */
      maxPayment?: number;
      /**
       * Format: int64
       * @description No worker is paid more than this times their value.
       * @example 600
       */
      maxRate?: number;
      /**
       * Format: int32
       * @description Only with `frugal`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. 25 by default.
       * @example 25
       */
      thrift?: number;
      /**
       * Format: int32
       * @description Splits the job into so many equal parts, in place of a cap, slots, quotas and conflicts. Bids, `minPayment`, `maxPayment` and `maxRate` are then per lot.
       * @example 50
       */
      lots?: number;
      /**
       * Format: int32
       * @description The most lots to give one worker.
       * @example 50
       */
      maxLotsEach?: number;
      /**
       * Format: int64
       * @description A posted price for each place or lot. It stands for `minPayment` and `maxPayment`, and a bid needs no amount.
       * @example 260
       */
      price?: number;
      /**
       * Format: int64
       * @description The most to pay in all. It is held, with the fee on it, until the round clears. With `price`, it defaults to that for each place or lot.
       * @example 10000
       */
      budget?: number;
      /**
       * @description Whether the audit record, with every amount and no names, opens to the requester and the bidders after clearing.
       * @example false
       */
      publicAudit?: boolean;
      /**
       * @description With a `price`: there is no auction, and whoever takes a place is hired at once. It goes with no items, lots, conflicts, `publicAudit` or `refill`.
       * @example false
       */
      firstCome?: boolean;
      /**
       * Format: int32
       * @description How many known items are hidden in each lot, on top of `itemsPerLot`, as long as they last. If the task has any, a tenth of `itemsPerLot` by default.
       * @example 10
       */
      checksPerLot?: number;
      /**
       * Format: int32
       * @description How many of the task’s free items are set aside for each lot, or without lots for each place.
       * @example 100
       */
      itemsPerLot?: number;
      /**
       * Format: int32
       * @description How many different workers answer each item. `lots` must be a multiple of it, and covers all free items if a request leaves it out.
       * @example 3
       */
      overlap?: number;
      /**
       * Format: int32
       * @description Follow-ups buy up to so many answers for an item whose label is in doubt. It needs `refill`, and labels on the task.
       * @example 5
       */
      maxOverlap?: number;
      /**
       * Format: double
       * @description With `maxOverlap`: a label is in doubt below this confidence. 0.8 by default.
       * @example 0.8
       */
      confidence?: number;
      /**
       * @description Up to 50 strings of your own, seen only by you, the platform and the operator.
       * @example {
       *       "order": "1042"
       *     }
       */
      metadata?: {
        [key: string]: string;
      };
      /**
       * Format: date-time
       * @description When bidding starts. At once, if left out.
       * @example 2030-01-30T09:00:00Z
       */
      opensAt?: string;
      /** @description Opens follow-up rounds for places that stay or fall vacant. It needs a cap, slots or lots. */
      refill?: components["schemas"]["Refill"];
      /** @description Hires from standing rates, and takes no bids. The task needs `estimatedMinutes`, and the round a cap or slots. It goes with no `price`, items, lots, conflicts, `publicAudit`, `rosterOnly`, `approvedFor` or test. */
      offers?: components["schemas"]["Offers"];
      /**
       * Format: date-time
       * @description When bidding ends and the auction runs, or a first-come round closes. Required, unless the round has `offers`.
       * @example 2030-01-31T17:00:00Z
       */
      closesAt?: string;
    };
    RoundPreview: {
      /**
       * @description The auction to run. The operator sets the default, which with `lots` is always `frugal`, and with `offers` is `market`. A first-come round has none.
       * @example classic
       * @enum {string}
       */
      mechanism?: "classic" | "competitive" | "frugal" | "market";
      /**
       * Format: int64
       * @description The most workers to hire.
       * @example 3
       */
      hiringCap?: number;
      /**
       * @description Slots by skill. Each hire fills one slot of a skill that they have.
       * @example {
       *       "french": 2
       *     }
       */
      skillSlots?: {
        [key: string]: number;
      };
      /**
       * @description The most hires by attribute and group. Other groups are unlimited.
       * @example {
       *       "country": {
       *         "FR": 2
       *       }
       *     }
       */
      quotas?: {
        [key: string]: {
          [key: string]: number;
        };
      };
      /**
       * @description Pairs of workers not to hire together. Shown to the requester and the operator, and not in lists.
       * @example []
       */
      conflicts?: string[][];
      /**
       * Format: int64
       * @description The least to pay a hire. A lower bid counts as this.
       * @example 500
       */
      minPayment?: number;
      /**
       * Format: int64
       * @description The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.
       * @example 6000
       */
      maxPayment?: number;
      /**
       * Format: int64
       * @description No worker is paid more than this times their value.
       * @example 600
       */
      maxRate?: number;
      /**
       * Format: int32
       * @description Only with `frugal`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. 25 by default.
       * @example 25
       */
      thrift?: number;
      /**
       * Format: int32
       * @description Splits the job into so many equal parts, in place of a cap, slots, quotas and conflicts. Bids, `minPayment`, `maxPayment` and `maxRate` are then per lot.
       * @example 50
       */
      lots?: number;
      /**
       * Format: int32
       * @description The most lots to give one worker.
       * @example 50
       */
      maxLotsEach?: number;
      /**
       * Format: int64
       * @description The most to pay in all. It is held, with the fee on it, until the round clears.
       * @example 10000
       */
      budget: number;
      /**
       * Format: int64
       * @description A posted price for each place or lot. It stands for `minPayment` and `maxPayment`, and a bid needs no amount.
       * @example 260
       */
      price: number | null;
      /**
       * @description The currency of all money here.
       * @example USD
       */
      currency: string;
      /**
       * Format: int64
       * @description What creating the round would hold: the budget and the fee on it.
       * @example 10000
       */
      hold: number;
      /**
       * Format: int64
       * @description The fee if the whole budget is spent.
       * @example 0
       */
      fee: number;
      /**
       * Format: int64
       * @description The crew will be worth at least 1/guarantee of the best that the budget could buy at cost. Left out with a `price`. Null under `market`, where it depends on who bids.
       * @example 4
       */
      guarantee: number;
      /**
       * Format: int64
       * @description The most that one hire can be paid, with the roster’s values as they stand.
       * @example 1500
       */
      highestPayment: number;
      /**
       * Format: int64
       * @description The median pay for a place or a lot in your last cleared round of this task and its whole chain, or else of its `approvedFor` tasks.
       * @example 1500
       */
      recentPayment: number | null;
      /**
       * Format: int32
       * @description How many workers have the skills and attributes that it asks for, rounded down to tens, and 100,000 at most. No other requirement counts, and no roster.
       * @example 120
       */
      matchingWorkers: number;
      /**
       * @description What may surprise you at the close, in plain words.
       * @example [
       *       "One hire could be paid the whole budget of 100.00 USD, …"
       *     ]
       */
      warnings: string[];
    };
    RoundPage: {
      /** @description The items of this page. */
      data: components["schemas"]["RoundView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    RoundChanges: {
      /**
       * @description Live hires may then decline with no rating. Ten times at most.
       * @example Keep the headings as they are.
       */
      instructions?: string;
      /**
       * @description Where the work is done.
       * @example https://survey.example/?hire={hireId}
       */
      workUrl?: string;
      /**
       * @description Are added to those that the round has.
       * @example [
       *       "C1AB 7QX2"
       *     ]
       */
      completionCodes?: string[];
      /**
       * Format: int64
       * @description For a first-come round that has not closed: a higher cap. Unless you give a `budget` too, that grows by the price of each new place.
       * @example 3
       */
      hiringCap?: number;
      /**
       * Format: int64
       * @description For such a round: a higher budget. The difference is held, with the fee on it.
       * @example 10000
       */
      budget?: number;
    };
    EarlierInstructionsView: {
      /**
       * @description The instructions as they were.
       * @example Keep the headings as they are.
       */
      text: string | null;
      /**
       * Format: date-time
       * @description When they were replaced.
       * @example 2030-01-31T17:00:00Z
       */
      replacedAt: string;
    };
    HireDetailView: {
      /**
       * Format: uuid
       * @description The hire.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description The round that made it.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string;
      /**
       * Format: uuid
       * @description That round’s task.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      taskId: string;
      /**
       * @description That round’s title.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * Format: uuid
       * @description Who was hired.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * @description Their name.
       * @example Example account
       */
      workerName: string;
      /**
       * @description The slot that they fill, in a round with slots.
       * @example french
       */
      skill: string | null;
      /**
       * Format: int64
       * @description How many lots they got, in a round with lots. The payment is for all of them.
       * @example 50
       */
      lots: number | null;
      /**
       * Format: int64
       * @description Their value in the round.
       * @example 50
       */
      value: number;
      /**
       * Format: int64
       * @description What the auction set for the whole job.
       * @example 1500
       */
      payment: number;
      /**
       * Format: int64
       * @description What the hire pays as things stand. A rejection changes it only once that is final.
       * @example 1500
       */
      earned: number;
      /**
       * Format: int64
       * @description The part of the pay that a rejection offers.
       * @example 500
       */
      offeredAmount: number | null;
      /**
       * @description Whether they submitted a screen-out code.
       * @example false
       */
      screenedOut: boolean;
      /**
       * @description Who ended it with some items unanswered, for their share of the pay.
       * @example worker
       * @enum {string|null}
       */
      cutShortBy: "worker" | "requester" | null;
      /**
       * @description How: the worker submitted a part, the time ran out, they were released, or they gave a screen-out code. Null if release 1.2.0 ended it.
       * @example stopped
       * @enum {string|null}
       */
      cutShortCause: "stopped" | "deadline" | "release" | "screenOut" | null;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * @description How far it has come.
       * @example hired
       * @enum {string}
       */
      status: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
      /**
       * @description Whether the status can no longer change, but for a late approval. Until then a rejection can be appealed.
       * @example false
       */
      final: boolean;
      /**
       * Format: date-time
       * @description When the work, the review or the time to appeal ends. Null once nothing is running.
       * @example 2030-01-31T17:00:00Z
       */
      dueAt: string | null;
      /**
       * Format: int32
       * @description The rating that counted.
       * @example 5
       */
      rating: number | null;
      /**
       * @description The requester’s reason, if they rejected it.
       * @example The second page is missing.
       */
      rejectionReason: string | null;
      /**
       * @description The worker’s reason, if they appealed.
       * @example The second page is missing.
       */
      appealReason: string | null;
      /**
       * @description The operator’s reason, if they ruled.
       * @example The second page is missing.
       */
      rulingReason: string | null;
      /**
       * @description The requester’s reason, if they last sent the work back.
       * @example The second page is missing.
       */
      revisionReason: string | null;
      /**
       * Format: int32
       * @description How often the work was sent back.
       * @example 0
       */
      revisionCount: number;
      /**
       * @description The reason, if they were released.
       * @example The second page is missing.
       */
      releaseReason: string | null;
      /**
       * @description The worker’s reason, if they declined.
       * @example The second page is missing.
       */
      declineReason: string | null;
      /**
       * @description Whether the submitted code is one of the task’s. Null before a submission, or if it has none.
       * @example false
       */
      codeMatches: boolean | null;
      /**
       * Format: int64
       * @description How many items they were dealt, checks included, in a round with items.
       * @example 3
       */
      itemCount: number | null;
      /**
       * Format: int64
       * @description How many of those have an answer.
       * @example 3
       */
      answeredCount: number | null;
      /** @description Their score on the hidden checks, as of their first submission or their end. Null before, or with none. */
      checks: components["schemas"]["ScoreOrNone"] | null;
      /**
       * @description What set the pay. Null for a hire from release 1.0.0.
       * @example clock
       * @enum {string|null}
       */
      paySetBy: "clock" | "rival" | "ceiling" | null;
      /**
       * Format: date-time
       * @description When they were hired.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description What the worker submitted, or null. Lists leave it out.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      result: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description The task’s instructions.
       * @example Keep the headings as they are.
       */
      instructions: string | null;
      /**
       * @description The only results that an item takes.
       * @example [
       *       "cat",
       *       "dog"
       *     ]
       */
      labels: string[] | null;
      /** @description Those that were replaced after this hire began, oldest first. */
      earlierInstructions: components["schemas"]["EarlierInstructionsView"][];
      /**
       * @description Where the work is done, with this hire’s ids filled in. Only its worker gets `{token}` filled in.
       * @example https://survey.example/?hire={hireId}
       */
      workUrl: string | null;
      /**
       * @description Whether its token was ever used. Running out of time then gives no rating.
       * @example false
       */
      tokenUsed: boolean;
      /**
       * @description Whether its token made the latest submission, and not the worker’s own key.
       * @example false
       */
      submittedByToken: boolean;
      /**
       * @description The code that the worker last submitted. The operator does not see it.
       * @example C1AB 7QX2
       */
      code?: string | null;
      /**
       * @description Only in the response to a step: if a release or a screen-out code sent work to review, or if after a late approval items lack an answer or a follow-up may fill the same place.
       * @example The follow-up is open.
       */
      warning?: string;
    };
    Deadline: {
      /**
       * Format: date-time
       * @description When bidding ends and the auction runs, or a first-come round closes.
       * @example 2030-01-31T17:00:00Z
       */
      closesAt: string;
    };
    NewRefill: {
      /**
       * Format: date-time
       * @description When bidding ends and the auction runs, or a first-come round closes. Required, unless the round has `offers`.
       * @example 2030-01-31T17:00:00Z
       */
      closesAt?: string;
      /**
       * @description Open it though others are still at work.
       * @example false
       */
      early?: boolean;
      /**
       * Format: int64
       * @description Raises what the chain may commit in all. A place’s even share stays as it was. Under `market`, no bid carries over from then on.
       * @example 1000
       */
      addBudget?: number;
      /**
       * Format: int64
       * @description The follow-up’s own budget, up to what the chain has left with `addBudget`. No bid carries into such a follow-up, and earlier bidders are invited.
       * @example 1000
       */
      budget?: number;
      /**
       * Format: int64
       * @description The follow-up’s own `maxPayment`, in place of the first round’s. No bid carries into such a follow-up either.
       * @example 1000
       */
      maxPayment?: number;
    };
    NewBid: {
      /**
       * Format: int64
       * @description The least that you would do the work for. If hired, you are paid at least this. In a round with lots, it is for one lot. Required, unless the round has a `price`, or you only take `carryOver` back.
       * @example 1500
       */
      amount?: number;
      /**
       * Format: int32
       * @description Only in a round with lots: the most that you will take. 1 if left out, also when you amend.
       * @example 50
       */
      lots?: number;
      /**
       * @description Enter each follow-up of this round with the same bid, unless you are hired. You are invited to bid again instead where a follow-up has its own `budget` or `maxPayment`, or a `market` chain was given more budget. If left out, it stays as it was. False is taken at any time, also after the round has ended.
       * @example false
       */
      carryOver?: boolean;
    };
    BidResultView: {
      /**
       * @description Whether you were hired.
       * @example true
       */
      hired: boolean;
      /**
       * @description Why. `excluded` means blocked, suspended or no longer eligible at the close.
       * @example hired
       * @enum {string}
       */
      reason: "hired" | "above_ceiling" | "no_slot" | "priced_out" | "outranked" | "set_aside" | "one_hired_alone" | "excluded";
      /**
       * @description The reason in words.
       * @example You were hired.
       */
      detail: string;
      /**
       * Format: uuid
       * @description Your hire, if you were hired.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId?: string;
      /**
       * Format: int64
       * @description What it pays.
       * @example 1500
       */
      payment?: number;
      /**
       * @description The slot that you fill.
       * @example french
       */
      skill?: string;
      /**
       * Format: int32
       * @description How many lots you got. The payment is for all of them.
       * @example 50
       */
      lots?: number;
      /**
       * Format: int64
       * @description The highest amount that would have been hired, for at least one lot if there are lots, or null if none. Given up to 10,000 bids.
       * @example 1500
       */
      highestWinningAmount?: number | null;
      /**
       * @description What set your pay.
       * @example clock
       * @enum {string}
       */
      paySetBy?: "clock" | "rival" | "ceiling";
      /**
       * @description The same in words.
       * @example The pay is the price at which the budget covered the whole crew.
       */
      payDetail?: string;
    } | null;
    BidView: {
      /**
       * Format: uuid
       * @description The round.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string;
      /**
       * @description Its title.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * @description Whether the bid enters the round’s follow-ups by itself.
       * @example false
       */
      carryOver: boolean;
      /**
       * Format: int64
       * @description What you bid. No other key can see it before clearing.
       * @example 1500
       */
      amount: number;
      /**
       * Format: int32
       * @description How many lots you offered, in a round with lots.
       * @example 50
       */
      lots: number | null;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * Format: int64
       * @description Your value in this round, fixed by your first bid.
       * @example 50
       */
      value: number;
      /**
       * @description Stands for this bid in the audit record. It changes with the amount and the lots.
       * @example 5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f
       */
      receipt: string;
      /**
       * @description The random part of the receipt.
       * @example c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3
       */
      salt: string;
      /**
       * @description Says so if the terms alone show that this bid cannot win, or that the round’s periods are very short.
       * @example This bid cannot win: …
       */
      warning: string | null;
      /** @description Set once the round has cleared. */
      result: components["schemas"]["BidResultView"] | null;
    };
    ListedBidView: {
      /**
       * Format: uuid
       * @description The round.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string;
      /**
       * @description Its title.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * @description Whether the bid enters the round’s follow-ups by itself.
       * @example false
       */
      carryOver: boolean;
      /**
       * Format: int64
       * @description What you bid. No other key can see it before clearing.
       * @example 1500
       */
      amount: number;
      /**
       * Format: int32
       * @description How many lots you offered, in a round with lots.
       * @example 50
       */
      lots: number | null;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * Format: int64
       * @description Your value in this round, fixed by your first bid.
       * @example 50
       */
      value: number;
      /**
       * @description Stands for this bid in the audit record. It changes with the amount and the lots.
       * @example 5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f
       */
      receipt: string;
      /**
       * @description The random part of the receipt.
       * @example c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3
       */
      salt: string;
      /**
       * @description Says so if the terms alone show that this bid cannot win, or that the round’s periods are very short.
       * @example This bid cannot win: …
       */
      warning: string | null;
      /**
       * @description Once it is `cleared`, get the bid by its round for the result.
       * @example scheduled
       * @enum {string}
       */
      roundStatus: "scheduled" | "open" | "closed" | "cleared" | "cancelled";
      /**
       * @description Whether you were hired. Null until the round has cleared.
       * @example false
       */
      won: boolean | null;
      /**
       * Format: int64
       * @description The round’s posted price, if it has one.
       * @example 260
       */
      price: number | null;
    };
    ListedBidPage: {
      /** @description The items of this page. */
      data: components["schemas"]["ListedBidView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    OfferView: {
      /**
       * @description A short name for the work.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * @description The currency of its budgets and payments. A change to a task applies to later rounds.
       * @example USD
       */
      currency: string;
      /**
       * @description What is to be done.
       * @example Two pages, from English.
       */
      description: string;
      /**
       * @description A worker’s value where the roster gives none: `reputation` (the default), `reliability`, which suits the `market` mechanism, `equal` (1), `ownRatings`, the reputation that the requester’s ratings alone would give, or `accuracy` on this task’s known items.
       * @example reputation
       * @enum {string}
       */
      valuation: "reputation" | "equal" | "ownRatings" | "accuracy" | "reliability";
      /** @description Who may bid. A change replaces all of this. */
      requirements: components["schemas"]["Requirements"];
      /**
       * Format: int32
       * @description How long a hire has to submit. 7 days by default.
       * @example 259200
       */
      workSeconds: number;
      /**
       * Format: int32
       * @description How long until submitted work is approved automatically. 3 days by default.
       * @example 259200
       */
      reviewSeconds: number;
      /**
       * Format: int32
       * @description How long a rejection can be appealed. 7 days by default.
       * @example 259200
       */
      appealSeconds: number;
      /**
       * Format: int32
       * @description How long one hire, or one lot, should take. Workers need it to know their cost.
       * @example 15
       */
      estimatedMinutes: number | null;
      /**
       * @description With `eligible`, only workers who meet the requirements see its rounds. `public` by default.
       * @example public
       * @enum {string}
       */
      visibility: "public" | "eligible";
      /**
       * @description Whether a worker who stops early is paid for the items that they have answered.
       * @example false
       */
      partialPay: boolean;
      /**
       * Format: int64
       * @description The requester’s least pay for an hour. It raises each round’s `minPayment` to this rate for the `estimatedMinutes`, which it needs.
       * @example 900
       */
      minHourlyPay: number | null;
      /**
       * @description The only results that an item takes. A number in a request is taken as its text. Fixed once an item has an answer or a known label.
       * @example [
       *       "cat",
       *       "dog"
       *     ]
       */
      labels: string[] | null;
      /**
       * Format: int32
       * @description If set, workers take an unpaid test of so many known items before they bid.
       * @example 20
       */
      testItems: number | null;
      /**
       * Format: int32
       * @description A whole submission that gets this percentage of five checks or more right is approved at once.
       * @example 80
       */
      approveAtAccuracy: number | null;
      /**
       * @description The keys of the profile questions whose answers the requester gets, in the file of hires, as they were when each worker took the job. Workers see this list first.
       * @example []
       */
      sharedAttributes: string[];
      /**
       * Format: uuid
       * @description Who is hiring.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      requesterId: string;
      /** @description Set if some who are hired may be screened out. */
      screenOut: components["schemas"]["ScreenOutView"] | null;
      /**
       * @description Whether the work is done in the requester’s own tool, which sees it before Crewbid does, and can save and submit it in the worker’s name.
       * @example false
       */
      usesTool: boolean;
      /**
       * Format: uuid
       * @description The offer.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description The round that made it.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string;
      /**
       * Format: uuid
       * @description To whom it was made.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * @description The name of who is hiring.
       * @example Example account
       */
      requesterName: string;
      /** @description How that requester’s hires have ended. */
      requesterRecord: components["schemas"]["RequesterRecordView"];
      /**
       * @description It is `withdrawn` by a cancelled round, a block, a suspension, an erasure, or a hire that its `notHiredFor` rules out.
       * @example open
       * @enum {string}
       */
      status: "open" | "accepted" | "declined" | "missed" | "withdrawn";
      /**
       * Format: int64
       * @description What the job pays. It is never less than your rate comes to for its `estimatedMinutes`.
       * @example 1500
       */
      payment: number;
      /**
       * @description The slot that you would fill, in a round with slots.
       * @example french
       */
      skill: string | null;
      /**
       * Format: date-time
       * @description When it is missed, unless it has been answered.
       * @example 2030-01-31T17:00:00Z
       */
      expiresAt: string;
      /**
       * Format: uuid
       * @description The hire that it became.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId: string | null;
      /**
       * Format: date-time
       * @description When it was made.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    OfferPage: {
      /** @description The items of this page. */
      data: components["schemas"]["OfferView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    OfferDecline: {
      /**
       * @description Also shut your rates to this requester, until you open them again.
       * @example false
       */
      mute?: boolean;
    };
    AuditTermsView: {
      /**
       * @description The auction to run. The operator sets the default, which with `lots` is always `frugal`, and with `offers` is `market`. A first-come round has none.
       * @example classic
       * @enum {string}
       */
      mechanism?: "classic" | "competitive" | "frugal" | "market";
      /**
       * Format: int64
       * @description The most workers to hire.
       * @example 3
       */
      hiringCap?: number;
      /**
       * @description Slots by skill. Each hire fills one slot of a skill that they have.
       * @example {
       *       "french": 2
       *     }
       */
      skillSlots?: {
        [key: string]: number;
      };
      /**
       * @description The most hires by attribute and group. Other groups are unlimited.
       * @example {
       *       "country": {
       *         "FR": 2
       *       }
       *     }
       */
      quotas?: {
        [key: string]: {
          [key: string]: number;
        };
      };
      /**
       * Format: int64
       * @description The least to pay a hire. A lower bid counts as this.
       * @example 500
       */
      minPayment?: number;
      /**
       * Format: int64
       * @description The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.
       * @example 6000
       */
      maxPayment?: number;
      /**
       * Format: int64
       * @description No worker is paid more than this times their value.
       * @example 600
       */
      maxRate?: number;
      /**
       * Format: int32
       * @description Only with `frugal`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. 25 by default.
       * @example 25
       */
      thrift?: number;
      /**
       * Format: int32
       * @description Splits the job into so many equal parts, in place of a cap, slots, quotas and conflicts. Bids, `minPayment`, `maxPayment` and `maxRate` are then per lot.
       * @example 50
       */
      lots?: number;
      /**
       * Format: int32
       * @description The most lots to give one worker.
       * @example 50
       */
      maxLotsEach?: number;
      /**
       * Format: int64
       * @description The most to pay in all. It is held, with the fee on it, until the round clears.
       * @example 10000
       */
      budget: number;
      /**
       * @description Pairs of bids not to hire together, by their receipts.
       * @example []
       */
      conflicts?: string[][];
    };
    AuditBidView: {
      /**
       * Format: int64
       * @description What you bid. No other key can see it before clearing.
       * @example 1500
       */
      amount: number;
      /**
       * Format: int64
       * @description Your value in this round, fixed by your first bid.
       * @example 50
       */
      value: number;
      /**
       * @description The random part of the receipt.
       * @example c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3
       */
      salt: string;
      /**
       * @description The bid’s receipt.
       * @example 5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f
       */
      worker: string;
      /**
       * @description The worker’s skills when they first bid.
       * @example [
       *       "french"
       *     ]
       */
      skills: string[];
      /**
       * @description Their attributes when they first bid.
       * @example {
       *       "country": "FR"
       *     }
       */
      attributes: {
        [key: string]: string;
      };
      /**
       * Format: int32
       * @description How many lots it offered, in a round with lots.
       * @example 50
       */
      lots?: number;
    };
    AuditHireView: {
      /**
       * @description The receipt of the hired bid.
       * @example 5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f
       */
      worker: string;
      /**
       * Format: int64
       * @description What it is paid.
       * @example 1500
       */
      payment: number;
      /**
       * @description The slot that it fills.
       * @example french
       */
      skill?: string;
      /**
       * Format: int32
       * @description How many lots it got.
       * @example 50
       */
      lots?: number;
    };
    RateView: {
      /**
       * Format: int64
       * @description This many minor units…
       * @example 5000
       */
      amount: number;
      /**
       * Format: int64
       * @description …for this much value.
       * @example 9
       */
      value: number;
    } | null;
    AuditOutcomeView: {
      /**
       * Format: int64
       * @description The sum of their values.
       * @example 150
       */
      totalValue: number;
      /**
       * Format: int64
       * @description The sum of their payments. If first come, it is all that the round had spent at the close.
       * @example 10000
       */
      totalPayment: number;
      /**
       * Format: int64
       * @description The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.
       * @example 6000
       */
      maxPayment?: number;
      /**
       * Format: int32
       * @description Only with `frugal`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. 25 by default.
       * @example 25
       */
      thrift?: number;
      /**
       * Format: int64
       * @description The crew is worth at least 1/guarantee of the best that the budget could buy at cost.
       * @example 4
       */
      guarantee: number;
      /**
       * @description The auction that ran.
       * @example classic
       * @enum {string}
       */
      mechanism: "classic" | "competitive" | "frugal" | "market";
      /** @description In the order of the bids. */
      hires: components["schemas"]["AuditHireView"][];
      /** @description The exact clearing rate, if there was one. */
      rate: components["schemas"]["RateView"] | null;
    };
    AuditRecordView: {
      /**
       * Format: int32
       * @description The version of this format: 3 for a `market` round, 2 for a `frugal` one, and 1 for any other.
       * @example 1
       */
      formatVersion: number;
      /**
       * Format: int64
       * @description The version of the auction engine that cleared the round.
       * @example 1
       */
      engineVersion: number;
      /**
       * Format: uuid
       * @description The round.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * Format: date-time
       * @description When bidding ended.
       * @example 2030-01-31T17:00:00Z
       */
      closedAt: string;
      /**
       * Format: date-time
       * @description When the payouts were recorded.
       * @example 2030-01-31T17:00:00Z
       */
      clearedAt: string;
      /** @description The terms. */
      terms: components["schemas"]["AuditTermsView"];
      /** @description Every counted bid, in order. */
      bids: components["schemas"]["AuditBidView"][];
      /**
       * Format: int64
       * @description How many there are.
       * @example 3
       */
      bidCount: number;
      /**
       * @description A hash of the bids and of every field before them.
       * @example 5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f
       */
      digest: string;
      /** @description What the auction decided. */
      outcome: components["schemas"]["AuditOutcomeView"];
    };
    HireView: {
      /**
       * Format: uuid
       * @description The hire.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description The round that made it.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string;
      /**
       * Format: uuid
       * @description That round’s task.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      taskId: string;
      /**
       * @description That round’s title.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * Format: uuid
       * @description Who was hired.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * @description Their name.
       * @example Example account
       */
      workerName: string;
      /**
       * @description The slot that they fill, in a round with slots.
       * @example french
       */
      skill: string | null;
      /**
       * Format: int64
       * @description How many lots they got, in a round with lots. The payment is for all of them.
       * @example 50
       */
      lots: number | null;
      /**
       * Format: int64
       * @description Their value in the round.
       * @example 50
       */
      value: number;
      /**
       * Format: int64
       * @description What the auction set for the whole job.
       * @example 1500
       */
      payment: number;
      /**
       * Format: int64
       * @description What the hire pays as things stand. A rejection changes it only once that is final.
       * @example 1500
       */
      earned: number;
      /**
       * Format: int64
       * @description The part of the pay that a rejection offers.
       * @example 500
       */
      offeredAmount: number | null;
      /**
       * @description Whether they submitted a screen-out code.
       * @example false
       */
      screenedOut: boolean;
      /**
       * @description Who ended it with some items unanswered, for their share of the pay.
       * @example worker
       * @enum {string|null}
       */
      cutShortBy: "worker" | "requester" | null;
      /**
       * @description How: the worker submitted a part, the time ran out, they were released, or they gave a screen-out code. Null if release 1.2.0 ended it.
       * @example stopped
       * @enum {string|null}
       */
      cutShortCause: "stopped" | "deadline" | "release" | "screenOut" | null;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * @description How far it has come.
       * @example hired
       * @enum {string}
       */
      status: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
      /**
       * @description Whether the status can no longer change, but for a late approval. Until then a rejection can be appealed.
       * @example false
       */
      final: boolean;
      /**
       * Format: date-time
       * @description When the work, the review or the time to appeal ends. Null once nothing is running.
       * @example 2030-01-31T17:00:00Z
       */
      dueAt: string | null;
      /**
       * Format: int32
       * @description The rating that counted.
       * @example 5
       */
      rating: number | null;
      /**
       * @description The requester’s reason, if they rejected it.
       * @example The second page is missing.
       */
      rejectionReason: string | null;
      /**
       * @description The worker’s reason, if they appealed.
       * @example The second page is missing.
       */
      appealReason: string | null;
      /**
       * @description The operator’s reason, if they ruled.
       * @example The second page is missing.
       */
      rulingReason: string | null;
      /**
       * @description The requester’s reason, if they last sent the work back.
       * @example The second page is missing.
       */
      revisionReason: string | null;
      /**
       * Format: int32
       * @description How often the work was sent back.
       * @example 0
       */
      revisionCount: number;
      /**
       * @description The reason, if they were released.
       * @example The second page is missing.
       */
      releaseReason: string | null;
      /**
       * @description The worker’s reason, if they declined.
       * @example The second page is missing.
       */
      declineReason: string | null;
      /**
       * @description Whether the submitted code is one of the task’s. Null before a submission, or if it has none.
       * @example false
       */
      codeMatches: boolean | null;
      /**
       * Format: int64
       * @description How many items they were dealt, checks included, in a round with items.
       * @example 3
       */
      itemCount: number | null;
      /**
       * Format: int64
       * @description How many of those have an answer.
       * @example 3
       */
      answeredCount: number | null;
      /** @description Their score on the hidden checks, as of their first submission or their end. Null before, or with none. */
      checks: components["schemas"]["ScoreOrNone"] | null;
      /**
       * @description What set the pay. Null for a hire from release 1.0.0.
       * @example clock
       * @enum {string|null}
       */
      paySetBy: "clock" | "rival" | "ceiling" | null;
      /**
       * Format: date-time
       * @description When they were hired.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    HirePage: {
      /** @description The items of this page. */
      data: components["schemas"]["HireView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    Submission: {
      /**
       * @description The work, or where to find it. Required, unless the hire has items, you give a code or you have sent a file.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      result?: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description The completion code or the screen-out code, for a task that has one.
       * @example C1AB 7QX2
       */
      code?: string;
      /**
       * @description In a task with `partialPay`: submit the items that you have answered, for their share of the pay, and give up the rest.
       * @example false
       */
      partial?: boolean;
    };
    Decline: {
      /**
       * @description Shown to the requester.
       * @example The link does not open.
       */
      reason?: string;
    };
    Approval: {
      /**
       * Format: int32
       * @description Feeds the worker’s reputation and reliability.
       * @example 5
       */
      rating?: number;
      /**
       * @description Also pay a hire that is expired, released or finally rejected, or declined with work saved, from the available balance.
       * @example false
       */
      late?: boolean;
      /**
       * Format: int64
       * @description With `late`: what the hire is to earn in all, from the share of its answered items up to its payment.
       * @example 1500
       */
      amount?: number;
    };
    Rejection: {
      /**
       * @description Shown to the worker, and to the operator on appeal.
       * @example The second page is missing.
       */
      reason: string;
      /**
       * Format: int64
       * @description A part of the pay, which the worker gets once the rejection is final.
       * @example 500
       */
      amount?: number;
    };
    Revision: {
      /**
       * @description What the worker is to change.
       * @example The second page is missing.
       */
      reason: string;
    };
    Extension: {
      /**
       * Format: date-time
       * @description The new end of the work period: later than the old one, and within a year.
       * @example 2030-01-31T17:00:00Z
       */
      dueAt: string;
    };
    Release: {
      /**
       * @description Shown to the worker.
       * @example The study has ended.
       */
      reason: string;
      /**
       * Format: int64
       * @description Pay for their time. Only for a hire that has saved no answer and sent no file.
       * @example 100
       */
      amount?: number;
    };
    Rating: {
      /**
       * Format: int32
       * @description Feeds the worker’s reputation and reliability.
       * @example 5
       */
      rating: number;
    };
    Appeal: {
      /**
       * @description Why the rejection is wrong.
       * @example Both pages are in the file.
       */
      reason?: string;
    };
    Ruling: {
      /**
       * @description `approve` pays the worker; `reject` refunds the requester.
       * @example approve
       * @enum {string}
       */
      decision: "approve" | "reject";
      /**
       * @description Shown to both sides.
       * @example The second page is missing.
       */
      reason?: string;
      /**
       * Format: int64
       * @description With `reject`: the part of the pay that the worker gets. At least, and by default, what the requester offered.
       * @example 500
       */
      amount?: number;
    };
    NewBonus: {
      /**
       * Format: int64
       * @description Taken from the available balance, with the fee on top.
       * @example 250
       */
      amount: number;
      /**
       * @description Shown to the worker.
       * @example Delivered early
       */
      reason: string;
    };
    PayoutView: {
      /**
       * Format: uuid
       * @description The payout.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description The pay for a hire, a bonus, or what a late approval added to pay that was approved already.
       * @example hire
       * @enum {string}
       */
      kind: "hire" | "bonus" | "topUp";
      /**
       * Format: uuid
       * @description The hire that it is for.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId: string;
      /**
       * Format: uuid
       * @description The hire’s round.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId: string;
      /**
       * @description The round’s title.
       * @example Translate a leaflet
       */
      title: string;
      /**
       * Format: uuid
       * @description Who is paid.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * Format: int64
       * @description What the worker gets.
       * @example 1500
       */
      amount: number;
      /**
       * Format: int64
       * @description The platform’s fee, which the requester pays on top.
       * @example 0
       */
      fee: number;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * @description How far it has come.
       * @example pending
       * @enum {string}
       */
      status: "pending" | "approved" | "batched" | "paid" | "voided" | "written_off";
      /**
       * @description What a bonus is for.
       * @example Delivered early
       */
      reason: string | null;
      /**
       * Format: date-time
       * @description When it was recorded.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * Format: date-time
       * @description When it was recorded as paid.
       * @example 2030-01-31T17:00:00Z
       */
      paidAt: string | null;
      /**
       * @description For the worker and the operator: the address of its latest transfer.
       * @example worker-1@mail.example
       */
      recipient?: string | null;
      /**
       * @description For the same readers: why that transfer failed or came back, if a reason was given.
       * @example The account is closed.
       */
      failureReason?: string | null;
      /**
       * Format: date-time
       * @description For the same readers: when that transfer was recorded as paid, failed or come back, or until then, when it was gathered.
       * @example 2030-01-31T17:00:00Z
       */
      transferAt?: string | null;
      /**
       * @description Only in the response to a bonus that repeats an earlier one.
       * @example Both are paid.
       */
      warning?: string;
    };
    Review: {
      /**
       * Format: uuid
       * @description The hire.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId: string;
      /**
       * @description What to do with its work.
       * @example approve
       * @enum {string}
       */
      decision: "approve" | "reject" | "revise";
      /**
       * Format: int32
       * @description Only with `approve`.
       * @example 5
       */
      rating?: number;
      /**
       * @description Required with `reject` and `revise`.
       * @example The second page is missing.
       */
      reason?: string;
      /**
       * Format: int64
       * @description Only with `reject`: a part of the pay, which the worker gets once the rejection is final.
       * @example 500
       */
      amount?: number;
    };
    Reviews: {
      /** @description One for each hire. */
      reviews: components["schemas"]["Review"][];
    };
    ReviewedView: {
      /** @description The hires as they now are, in the order of the reviews. */
      hires: components["schemas"]["HireView"][];
    };
    NewMessage: {
      /**
       * @description Seen by the requester, the worker and the operator.
       * @example Is the footer part of the job?
       */
      text: string;
    };
    MessageView: {
      /**
       * @description Seen by the requester, the worker and the operator.
       * @example Is the footer part of the job?
       */
      text: string;
      /**
       * Format: uuid
       * @description The message.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description The hire that it is about.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId: string;
      /**
       * @description Who wrote it.
       * @example requester
       * @enum {string}
       */
      sender: "requester" | "worker" | "operator";
      /**
       * Format: date-time
       * @description When.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    MessagePage: {
      /** @description The items of this page. */
      data: components["schemas"]["MessageView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    HireItemView: {
      /**
       * Format: uuid
       * @description The item.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What is to be worked on.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      input: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description What the worker has saved, or null.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      result: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description For the requester and the operator, and never for a worker: the right label of a check.
       * @example cat
       */
      known?: string;
    };
    HireItemPage: {
      /** @description The items of this page. */
      data: components["schemas"]["HireItemView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    ProgressView: {
      /**
       * Format: int64
       * @description How many results were saved.
       * @example 3
       */
      savedCount: number;
      /**
       * Format: int64
       * @description How many of the hire’s items still have none.
       * @example 3
       */
      unansweredCount: number;
    };
    ReplacedAnswerView: {
      /**
       * Format: uuid
       * @description The item.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What is to be worked on.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      input: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description What the worker has saved, or null.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      result: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description Who had saved this result: the worker with their own key, or the token.
       * @example worker
       * @enum {string}
       */
      savedBy: "worker" | "token";
      /**
       * Format: date-time
       * @description When the token replaced it.
       * @example 2030-01-31T17:00:00Z
       */
      replacedAt: string;
    };
    ReplacedAnswerPage: {
      /** @description The items of this page. */
      data: components["schemas"]["ReplacedAnswerView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    SubmissionView: {
      /**
       * Format: int64
       * @description From 1. Pass it as `submission` to list the hire’s items as they then were.
       * @example 1
       */
      number: number;
      /**
       * Format: int32
       * @description How often the work had been sent back by then.
       * @example 0
       */
      revision: number;
      /**
       * @description What the worker submitted, or null.
       * @example {
       *       "url": "https://files.example/translation.txt"
       *     }
       */
      result: ({
        [key: string]: unknown;
      } | null) | unknown[] | string | number | boolean;
      /**
       * @description The code that came with it. The operator does not see it.
       * @example C1AB 7QX2
       */
      code?: string | null;
      /**
       * @description Whether that code is one of the task’s.
       * @example false
       */
      codeMatches: boolean | null;
      /**
       * Format: date-time
       * @description When. Null for one from before release 1.2.0.
       * @example 2030-01-31T17:00:00Z
       */
      submittedAt: string | null;
    };
    SubmissionPage: {
      /** @description The items of this page. */
      data: components["schemas"]["SubmissionView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    FileView: {
      /**
       * @description The name under which it is downloaded.
       * @example leaflet-fr.docx
       */
      name: string;
      /**
       * Format: uuid
       * @description The file.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description The hire that it is for.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId: string;
      /**
       * @description Who sent it.
       * @example worker
       * @enum {string}
       */
      sender: "worker" | "requester";
      /**
       * Format: int32
       * @description In bytes.
       * @example 48211
       */
      size: number;
      /**
       * @description The SHA-256 hash of its bytes.
       * @example 5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f5f
       */
      sha256: string;
      /**
       * Format: date-time
       * @description When it was sent.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    FilePage: {
      /** @description The items of this page. */
      data: components["schemas"]["FileView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    ListedBonus: {
      /**
       * Format: uuid
       * @description The hire.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId: string;
      /**
       * Format: int64
       * @description In minor units, though a table has dollars and the like. An entry of 0 is passed over.
       * @example 250
       */
      amount: number;
      /**
       * @description Shown to the worker, in place of the list’s reason.
       * @example The second page is missing.
       */
      reason?: string;
    };
    BonusTotalView: {
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * Format: int64
       * @description The sum of the bonuses.
       * @example 10000
       */
      amount: number;
      /**
       * Format: int64
       * @description The fees on top.
       * @example 10000
       */
      fee: number;
    };
    BonusesView: {
      /** @description What was made of the file, if it is a table. */
      table?: components["schemas"]["TableView"];
      /**
       * Format: int64
       * @description How many bonuses were paid.
       * @example 3
       */
      paidCount: number;
      /**
       * Format: int64
       * @description How many hires were skipped, as they have a bonus already.
       * @example 3
       */
      skippedCount: number;
      /** @description What was paid, by currency. */
      totals: components["schemas"]["BonusTotalView"][];
    };
    PayoutPage: {
      /** @description The items of this page. */
      data: components["schemas"]["PayoutView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    Resolution: {
      /**
       * @description `paid` records that you have paid the worker in another way. `written_off` moves the money to your book of that name, for good.
       * @example paid
       * @enum {string}
       */
      outcome: "paid" | "written_off";
    };
    NewBatch: {
      /**
       * @description The currency to pay.
       * @example USD
       */
      currency: string;
      /**
       * @description Make one transfer for each recipient, however many payouts they have.
       * @example false
       */
      merge?: boolean;
      /**
       * @description Take only what this provider can pay. Such a batch can be sent through its API.
       * @example paypal
       * @enum {string}
       */
      provider?: "paypal";
    };
    ProviderFee: {
      /**
       * Format: int64
       * @description The sum of the fees.
       * @example 25
       */
      amount: number;
      /**
       * @description Their currency, which may not be the batch’s.
       * @example USD
       */
      currency: string;
    };
    LeftOutView: {
      /**
       * Format: uuid
       * @description The worker.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * @description Their name.
       * @example Example account
       */
      name: string;
      /**
       * @description Why: no `payoutEmail`, a hold, a payout or an address that the provider would not take, or an earlier transfer that they may still pay.
       * @example no_address
       * @enum {string}
       */
      reason: "no_address" | "hold" | "provider_limit" | "provider_paying";
    };
    CreatedBatchView: {
      /**
       * Format: uuid
       * @description The batch.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description The currency of all its payouts.
       * @example USD
       */
      currency: string;
      /**
       * @description `settled` once every payout in it is paid, has failed or has come back.
       * @example open
       * @enum {string}
       */
      status: "open" | "settled";
      /**
       * Format: int64
       * @description How many payouts it holds.
       * @example 3
       */
      payoutCount: number;
      /**
       * Format: int64
       * @description Their sum.
       * @example 10000
       */
      totalAmount: number;
      /**
       * Format: int64
       * @description How many were paid.
       * @example 3
       */
      paidCount: number;
      /**
       * Format: int64
       * @description How many failed.
       * @example 3
       */
      failedCount: number;
      /**
       * Format: date-time
       * @description When it was gathered.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * Format: int64
       * @description How many came back after they were paid. They no longer count as paid.
       * @example 3
       */
      returnedCount: number;
      /**
       * Format: int64
       * @description How many of the failed were never sent, as their workers were held or suspended in time.
       * @example 3
       */
      leftOutCount: number;
      /**
       * @description The provider that it was gathered for.
       * @example paypal
       * @enum {string|null}
       */
      provider: "paypal" | null;
      /**
       * @description Whether it has one transfer for each recipient.
       * @example false
       */
      merged: boolean;
      /**
       * Format: int64
       * @description What the operator adds to the total, to round transfers up where the provider takes no decimals.
       * @example 0
       */
      rounding: number;
      /**
       * Format: date-time
       * @description When its file was first fetched.
       * @example 2030-01-31T17:00:00Z
       */
      fetchedAt: string | null;
      /**
       * Format: date-time
       * @description When it was handed over to be sent through the provider.
       * @example 2030-01-31T17:00:00Z
       */
      sentAt: string | null;
      /**
       * @description The provider’s own id for it, once they have taken it.
       * @example FYXMPQTX4JC9N
       */
      providerBatchId: string | null;
      /**
       * @description Why the provider refused it, or why the last try to reach them failed.
       * @example PayPal answered 422 INSUFFICIENT_FUNDS.
       */
      lastError: string | null;
      /**
       * @description What you have to look into at the provider.
       * @example PayPal shows another amount for …
       */
      alert: string | null;
      /**
       * @description Who is to act. You may settle transfers by hand unless it is `in_doubt` or `followed`, when PayPal may be paying them.
       * @example gathered
       * @enum {string}
       */
      stage: "gathered" | "fetched" | "queued" | "in_doubt" | "stalled" | "followed" | "stuck";
      /**
       * @description Whether the provider may have taken the batch, though they have not said so. Look for it there before you settle it by hand.
       * @example false
       */
      isInDoubt: boolean;
      /** @description What the provider reports that they charged you, on top of the total. */
      providerFees: components["schemas"]["ProviderFee"][];
      /**
       * @description Where you get or send one batch: the unsettled transfers whose workers have since been held or suspended, or have changed their address.
       * @example [
       *       "This batch has 1 transfer for a worker whose pay is on hold: …"
       *     ]
       */
      warnings?: string[];
      /** @description Workers whose approved pay was left out, at most 5,000. */
      leftOut: components["schemas"]["LeftOutView"][];
      /**
       * @description The batch is full and more payouts wait: gather another.
       * @example false
       */
      hasMore: boolean;
    };
    BatchView: {
      /**
       * Format: uuid
       * @description The batch.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description The currency of all its payouts.
       * @example USD
       */
      currency: string;
      /**
       * @description `settled` once every payout in it is paid, has failed or has come back.
       * @example open
       * @enum {string}
       */
      status: "open" | "settled";
      /**
       * Format: int64
       * @description How many payouts it holds.
       * @example 3
       */
      payoutCount: number;
      /**
       * Format: int64
       * @description Their sum.
       * @example 10000
       */
      totalAmount: number;
      /**
       * Format: int64
       * @description How many were paid.
       * @example 3
       */
      paidCount: number;
      /**
       * Format: int64
       * @description How many failed.
       * @example 3
       */
      failedCount: number;
      /**
       * Format: date-time
       * @description When it was gathered.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * Format: int64
       * @description How many came back after they were paid. They no longer count as paid.
       * @example 3
       */
      returnedCount: number;
      /**
       * Format: int64
       * @description How many of the failed were never sent, as their workers were held or suspended in time.
       * @example 3
       */
      leftOutCount: number;
      /**
       * @description The provider that it was gathered for.
       * @example paypal
       * @enum {string|null}
       */
      provider: "paypal" | null;
      /**
       * @description Whether it has one transfer for each recipient.
       * @example false
       */
      merged: boolean;
      /**
       * Format: int64
       * @description What the operator adds to the total, to round transfers up where the provider takes no decimals.
       * @example 0
       */
      rounding: number;
      /**
       * Format: date-time
       * @description When its file was first fetched.
       * @example 2030-01-31T17:00:00Z
       */
      fetchedAt: string | null;
      /**
       * Format: date-time
       * @description When it was handed over to be sent through the provider.
       * @example 2030-01-31T17:00:00Z
       */
      sentAt: string | null;
      /**
       * @description The provider’s own id for it, once they have taken it.
       * @example FYXMPQTX4JC9N
       */
      providerBatchId: string | null;
      /**
       * @description Why the provider refused it, or why the last try to reach them failed.
       * @example PayPal answered 422 INSUFFICIENT_FUNDS.
       */
      lastError: string | null;
      /**
       * @description What you have to look into at the provider.
       * @example PayPal shows another amount for …
       */
      alert: string | null;
      /**
       * @description Who is to act. You may settle transfers by hand unless it is `in_doubt` or `followed`, when PayPal may be paying them.
       * @example gathered
       * @enum {string}
       */
      stage: "gathered" | "fetched" | "queued" | "in_doubt" | "stalled" | "followed" | "stuck";
      /**
       * @description Whether the provider may have taken the batch, though they have not said so. Look for it there before you settle it by hand.
       * @example false
       */
      isInDoubt: boolean;
      /** @description What the provider reports that they charged you, on top of the total. */
      providerFees: components["schemas"]["ProviderFee"][];
      /**
       * @description Where you get or send one batch: the unsettled transfers whose workers have since been held or suspended, or have changed their address.
       * @example [
       *       "This batch has 1 transfer for a worker whose pay is on hold: …"
       *     ]
       */
      warnings?: string[];
    };
    BatchPage: {
      /** @description The items of this page. */
      data: components["schemas"]["BatchView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    BatchItemView: {
      /**
       * Format: uuid
       * @description Who is paid.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId: string;
      /**
       * Format: int64
       * @description What the worker gets.
       * @example 1500
       */
      amount: number;
      /**
       * Format: uuid
       * @description The payout.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      payoutId: string;
      /**
       * @description The name of this transfer in the file. Merged payouts share one.
       * @example CB0123456789ABCDEF01234567
       */
      reference: string;
      /**
       * @description The address that the batch fixed.
       * @example worker-1@mail.example
       */
      recipient: string;
      /**
       * @description How this transfer went, whatever became of the payout later.
       * @example batched
       * @enum {string}
       */
      status: "batched" | "paid" | "failed" | "returned";
      /**
       * Format: date-time
       * @description When it was recorded as paid or failed.
       * @example 2030-01-31T17:00:00Z
       */
      settledAt: string | null;
      /**
       * Format: int64
       * @description What the operator adds to this transfer. In a merged one, it stands on the first item.
       * @example 0
       */
      rounding: number;
      /**
       * @description Why it failed or came back.
       * @example The account is closed.
       */
      reason: string | null;
      /**
       * @description What the provider last said of it. `disputed` means unpaid, though you settled it as paid.
       * @example paid
       * @enum {string|null}
       */
      reported: "paid" | "waiting" | "unpaid" | "disputed" | null;
      /**
       * @description While that is `waiting`: the provider’s own word for it.
       * @example UNCLAIMED
       */
      reportedAs: string | null;
      /**
       * @description Whether it counts as failed but was never sent, as its worker was held or suspended.
       * @example false
       */
      isLeftOut: boolean;
    };
    BatchItemPage: {
      /** @description The items of this page. */
      data: components["schemas"]["BatchItemView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    Settlement: {
      /**
       * @description The transfers that went through, by payout id or by the file’s reference. One that was marked failed by mistake can be named, while its payout waits for a batch.
       * @example [
       *       "019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17"
       *     ]
       */
      paid?: string[];
      /**
       * @description The transfers that failed. These payouts go back to `approved`.
       * @example []
       */
      failed?: string[];
      /**
       * @description Count every unsettled payout that is not named as paid. Otherwise it stays `batched`.
       * @example false
       */
      othersPaid?: boolean;
      /**
       * @description The transfers that came back after they were paid. Their workers are owed again.
       * @example []
       */
      returned?: string[];
      /**
       * @description For a transfer that failed or came back, why. The worker sees it.
       * @example {}
       */
      reasons?: {
        [key: string]: string;
      };
      /**
       * @description Keep those whose transfer failed or came back out of batches, until their address changes.
       * @example false
       */
      hold?: boolean;
    };
    BalanceView: {
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * Format: int64
       * @description What a requester can spend, or a worker’s approved pay.
       * @example 10000
       */
      available: number;
      /**
       * Format: int64
       * @description A requester’s money in rounds and pending payouts, or a worker’s pay in a batch.
       * @example 10000
       */
      held: number;
    };
    BalancePage: {
      /** @description The items of this page. */
      data: components["schemas"]["BalanceView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    LedgerEntryView: {
      /**
       * @description The entry’s number.
       * @example 1042
       */
      id: string;
      /**
       * @description The book that changed. All but the first two are the operator’s.
       * @example available
       * @enum {string}
       */
      book: "available" | "held" | "deposits" | "fees" | "paid_out" | "rounding" | "written_off";
      /**
       * Format: int64
       * @description The change, negative when money left the book.
       * @example 10000
       */
      amount: number;
      /**
       * Format: int64
       * @description The book’s balance after it.
       * @example 10000
       */
      balanceAfter: number;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /**
       * @description Why the money moved.
       * @example deposit
       * @enum {string}
       */
      reason: "deposit" | "withdrawal" | "budget_held" | "budget_returned" | "payout_approved" | "payout_voided" | "payout_batched" | "payout_paid" | "payout_failed" | "payout_returned" | "fee" | "rounding" | "payout_reduced" | "payout_written_off";
      /**
       * Format: uuid
       * @description The deposit, withdrawal, round or payout behind it.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      subjectId: string;
      /**
       * @description The round’s title, or the reference of the deposit or withdrawal.
       * @example Translate a leaflet
       */
      description: string;
      /**
       * Format: date-time
       * @description When it moved.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    LedgerEntryPage: {
      /** @description The items of this page. */
      data: components["schemas"]["LedgerEntryView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    BookStatementView: {
      /**
       * Format: int64
       * @description The balance at the start.
       * @example 10000
       */
      openingBalance: number;
      /**
       * @description The change in between, by its reason.
       * @example {
       *       "deposit": 10000
       *     }
       */
      totals: {
        [key: string]: number;
      };
      /**
       * Format: int64
       * @description The balance at the end: the opening one and all the totals.
       * @example 10000
       */
      closingBalance: number;
      /**
       * @description The book.
       * @example available
       * @enum {string}
       */
      book: "available" | "held" | "deposits" | "fees" | "paid_out" | "rounding" | "written_off";
    };
    StatementView: {
      /**
       * Format: int64
       * @description The balance at the start.
       * @example 10000
       */
      openingBalance: number;
      /**
       * @description The change in between, by its reason.
       * @example {
       *       "deposit": 10000
       *     }
       */
      totals: {
        [key: string]: number;
      };
      /**
       * Format: int64
       * @description The balance at the end: the opening one and all the totals.
       * @example 10000
       */
      closingBalance: number;
      /**
       * @description The currency.
       * @example USD
       */
      currency: string;
      /** @description The same for each book. The figures above are for all together, in which a move between two cancels out. */
      books: components["schemas"]["BookStatementView"][];
    };
    EventData: {
      /**
       * Format: uuid
       * @description In the events of rounds, offers, hires, messages and payouts.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      roundId?: string;
      /**
       * Format: uuid
       * @description In the events of hires, messages and payouts, and in `offer.accepted`.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      hireId?: string;
      /**
       * Format: uuid
       * @description In the events of hires, messages and payouts: the hire’s worker.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      workerId?: string;
      /**
       * Format: uuid
       * @description In the events of offers, which only their worker gets.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      offerId?: string;
      /**
       * Format: date-time
       * @description In `offer.made`.
       * @example 2030-01-31T17:00:00Z
       */
      expiresAt?: string;
      /**
       * @description On `round.invited`: the round takes no bids, and a place in it can be taken at once.
       * @example false
       */
      firstCome?: boolean;
      /**
       * Format: int64
       * @description In `round.cleared`, for a round with offers: how many it made. Nobody is hired yet.
       * @example 3
       */
      offerCount?: number;
      /**
       * Format: uuid
       * @description In the events of payouts.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      payoutId?: string;
      /**
       * Format: int64
       * @description In the events of payouts, deposits and withdrawals.
       * @example 1500
       */
      amount?: number;
      /**
       * @description Wherever there is money.
       * @example USD
       */
      currency?: string;
      /**
       * Format: uuid
       * @description In `round.opened` and `round.invited`: for a follow-up, the first round of its chain.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      refillOf?: string | null;
      /**
       * Format: date-time
       * @description In `round.extended` and `round.invited`.
       * @example 2030-01-31T17:00:00Z
       */
      closesAt?: string;
      /**
       * Format: int64
       * @description In `round.cleared`.
       * @example 3
       */
      hiredCount?: number;
      /**
       * Format: int64
       * @description In `round.cleared`.
       * @example 10000
       */
      totalPayment?: number;
      /**
       * @description In `round.refill_failed`: the code of the refusal.
       * @example insufficient_funds
       */
      code?: string;
      /**
       * @description In `round.refill_failed`: its cause, for people.
       * @example The task is archived.
       */
      detail?: string;
      /**
       * Format: int64
       * @description In `hire.created` and `offer.made`.
       * @example 1500
       */
      payment?: number;
      /**
       * Format: int64
       * @description In `hire.created`, in a round with lots.
       * @example 3
       */
      lots?: number;
      /**
       * @description In a hire’s later events: whether its status is final.
       * @example false
       */
      final?: boolean;
      /**
       * Format: date-time
       * @description In `hire.extended`.
       * @example 2030-01-31T17:00:00Z
       */
      dueAt?: string;
      /**
       * Format: int64
       * @description In the events of a hire’s steps: what it pays as things stand.
       * @example 1500
       */
      earned?: number;
      /**
       * @description On `hire.submitted`: a deadline or a release submitted the saved work, and not its worker.
       * @example false
       */
      unasked?: boolean;
      /**
       * @description On `payout.failed`: the transfer was never sent, as its worker was held or suspended.
       * @example false
       */
      leftOut?: boolean;
      /**
       * Format: int32
       * @description In `hire.rated`. Null if the rating was struck.
       * @example 1
       */
      rating?: number | null;
      /**
       * Format: uuid
       * @description In `file.created` and `file.removed`.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      fileId?: string;
      /**
       * Format: uuid
       * @description In `message.created`.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      messageId?: string;
      /**
       * @description In `message.created` and the events of files: the role of who sent it.
       * @example worker
       */
      sender?: string;
      /**
       * Format: uuid
       * @description In `account.updated`.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      accountId?: string;
      /**
       * @description In `account.updated` and `hire.updated`: the fields that were changed, separated by commas.
       * @example payoutEmail
       */
      changed?: string;
      /**
       * @description In `account.updated`: the role of who changed it.
       * @example operator
       */
      by?: string;
      /**
       * @description In the events of deposits and withdrawals, until the account is erased.
       * @example wire-1042
       */
      reference?: string;
    } & {
      [key: string]: unknown;
    };
    EventView: {
      /**
       * Format: uuid
       * @description Also the `webhook-id` of every delivery of this event.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * @description What happened.
       * @example round.opened
       * @enum {string}
       */
      type: "round.opened" | "round.closed" | "round.cleared" | "round.cancelled" | "round.extended" | "round.invited" | "round.refill_failed" | "offer.made" | "offer.accepted" | "offer.declined" | "offer.missed" | "offer.withdrawn" | "rate.paused" | "hire.created" | "hire.submitted" | "hire.approved" | "hire.rejected" | "hire.appealed" | "hire.declined" | "hire.expired" | "hire.revision_requested" | "hire.extended" | "hire.released" | "hire.rated" | "hire.updated" | "message.created" | "file.created" | "file.removed" | "payout.reduced" | "payout.approved" | "payout.voided" | "payout.batched" | "payout.paid" | "payout.failed" | "payout.returned" | "payout.written_off" | "account.updated" | "deposit.recorded" | "withdrawal.recorded";
      /**
       * Format: uuid
       * @description Whose event it is.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      accountId: string;
      /**
       * Format: date-time
       * @description When it happened.
       * @example 2030-01-31T17:00:00Z
       */
      timestamp: string;
      /** @description The ids concerned, and any payment. Never a bid’s amount. */
      data: components["schemas"]["EventData"];
      /**
       * @description Pass it as `cursor` to get the events after this one.
       * @example MTA0Mg
       */
      cursor: string;
    };
    EventPage: {
      /** @description The items of this page. */
      data: components["schemas"]["EventView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    NewWebhook: {
      /**
       * Format: uri
       * @description Where to POST each event.
       * @example https://app.example/hooks/crewbid
       */
      url: string;
      /**
       * @description The types to send. All, if empty or left out.
       * @example [
       *       "round.opened"
       *     ]
       */
      eventTypes?: ("round.opened" | "round.closed" | "round.cleared" | "round.cancelled" | "round.extended" | "round.invited" | "round.refill_failed" | "offer.made" | "offer.accepted" | "offer.declined" | "offer.missed" | "offer.withdrawn" | "rate.paused" | "hire.created" | "hire.submitted" | "hire.approved" | "hire.rejected" | "hire.appealed" | "hire.declined" | "hire.expired" | "hire.revision_requested" | "hire.extended" | "hire.released" | "hire.rated" | "hire.updated" | "message.created" | "file.created" | "file.removed" | "payout.reduced" | "payout.approved" | "payout.voided" | "payout.batched" | "payout.paid" | "payout.failed" | "payout.returned" | "payout.written_off" | "account.updated" | "deposit.recorded" | "withdrawal.recorded")[];
    };
    CreatedWebhookView: {
      /**
       * Format: uuid
       * @description The webhook.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uri
       * @description Where each event goes.
       * @example https://app.example/hooks/crewbid
       */
      url: string;
      /**
       * @description The types sent. Empty means all.
       * @example [
       *       "round.opened"
       *     ]
       */
      eventTypes: ("round.opened" | "round.closed" | "round.cleared" | "round.cancelled" | "round.extended" | "round.invited" | "round.refill_failed" | "offer.made" | "offer.accepted" | "offer.declined" | "offer.missed" | "offer.withdrawn" | "rate.paused" | "hire.created" | "hire.submitted" | "hire.approved" | "hire.rejected" | "hire.appealed" | "hire.declined" | "hire.expired" | "hire.revision_requested" | "hire.extended" | "hire.released" | "hire.rated" | "hire.updated" | "message.created" | "file.created" | "file.removed" | "payout.reduced" | "payout.approved" | "payout.voided" | "payout.batched" | "payout.paid" | "payout.failed" | "payout.returned" | "payout.written_off" | "account.updated" | "deposit.recorded" | "withdrawal.recorded")[];
      /**
       * @description False once the receiver has answered 410. Events are then not sent, and stay in the feed.
       * @example true
       */
      enabled: boolean;
      /**
       * Format: date-time
       * @description Only later events are sent.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
      /**
       * @description Verifies the signatures. Shown only here.
       * @example whsec_bWFkZS11cCBleGFtcGxlIHNlY3JldCE=
       */
      secret: string;
    };
    WebhookView: {
      /**
       * Format: uuid
       * @description The webhook.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uri
       * @description Where each event goes.
       * @example https://app.example/hooks/crewbid
       */
      url: string;
      /**
       * @description The types sent. Empty means all.
       * @example [
       *       "round.opened"
       *     ]
       */
      eventTypes: ("round.opened" | "round.closed" | "round.cleared" | "round.cancelled" | "round.extended" | "round.invited" | "round.refill_failed" | "offer.made" | "offer.accepted" | "offer.declined" | "offer.missed" | "offer.withdrawn" | "rate.paused" | "hire.created" | "hire.submitted" | "hire.approved" | "hire.rejected" | "hire.appealed" | "hire.declined" | "hire.expired" | "hire.revision_requested" | "hire.extended" | "hire.released" | "hire.rated" | "hire.updated" | "message.created" | "file.created" | "file.removed" | "payout.reduced" | "payout.approved" | "payout.voided" | "payout.batched" | "payout.paid" | "payout.failed" | "payout.returned" | "payout.written_off" | "account.updated" | "deposit.recorded" | "withdrawal.recorded")[];
      /**
       * @description False once the receiver has answered 410. Events are then not sent, and stay in the feed.
       * @example true
       */
      enabled: boolean;
      /**
       * Format: date-time
       * @description Only later events are sent.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    WebhookPage: {
      /** @description The items of this page. */
      data: components["schemas"]["WebhookView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    WebhookChanges: {
      /**
       * Format: uri
       * @description Where to POST each event.
       * @example https://app.example/hooks/crewbid
       */
      url?: string;
      /**
       * @description The types to send. All, if empty.
       * @example [
       *       "round.opened"
       *     ]
       */
      eventTypes?: ("round.opened" | "round.closed" | "round.cleared" | "round.cancelled" | "round.extended" | "round.invited" | "round.refill_failed" | "offer.made" | "offer.accepted" | "offer.declined" | "offer.missed" | "offer.withdrawn" | "rate.paused" | "hire.created" | "hire.submitted" | "hire.approved" | "hire.rejected" | "hire.appealed" | "hire.declined" | "hire.expired" | "hire.revision_requested" | "hire.extended" | "hire.released" | "hire.rated" | "hire.updated" | "message.created" | "file.created" | "file.removed" | "payout.reduced" | "payout.approved" | "payout.voided" | "payout.batched" | "payout.paid" | "payout.failed" | "payout.returned" | "payout.written_off" | "account.updated" | "deposit.recorded" | "withdrawal.recorded")[];
      /**
       * @description True also ends any pause that the receiver asked for.
       * @example true
       */
      enabled?: boolean;
    };
    AttemptView: {
      /**
       * Format: date-time
       * @description When it ended.
       * @example 2030-01-31T17:00:00Z
       */
      at: string;
      /**
       * Format: int32
       * @description The receiver’s answer, if there was one.
       * @example 200
       */
      status: number | null;
      /**
       * @description Why it failed, if it did.
       * @example The receiver answered 500
       */
      error: string | null;
    };
    DeliveryView: {
      /**
       * Format: uuid
       * @description The delivery.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      id: string;
      /**
       * Format: uuid
       * @description The event sent.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      eventId: string;
      /**
       * @description The event’s type.
       * @example round.opened
       * @enum {string}
       */
      eventType: "round.opened" | "round.closed" | "round.cleared" | "round.cancelled" | "round.extended" | "round.invited" | "round.refill_failed" | "offer.made" | "offer.accepted" | "offer.declined" | "offer.missed" | "offer.withdrawn" | "rate.paused" | "hire.created" | "hire.submitted" | "hire.approved" | "hire.rejected" | "hire.appealed" | "hire.declined" | "hire.expired" | "hire.revision_requested" | "hire.extended" | "hire.released" | "hire.rated" | "hire.updated" | "message.created" | "file.created" | "file.removed" | "payout.reduced" | "payout.approved" | "payout.voided" | "payout.batched" | "payout.paid" | "payout.failed" | "payout.returned" | "payout.written_off" | "account.updated" | "deposit.recorded" | "withdrawal.recorded";
      /**
       * @description `failed` once the retries have run out, or the webhook is disabled.
       * @example pending
       * @enum {string}
       */
      status: "pending" | "delivered" | "failed";
      /** @description The latest 20 attempts, oldest first. */
      attempts: components["schemas"]["AttemptView"][];
      /**
       * Format: date-time
       * @description When the next attempt is due.
       * @example 2030-01-31T17:00:00Z
       */
      dueAt: string | null;
    };
    DeliveryPage: {
      /** @description The items of this page. */
      data: components["schemas"]["DeliveryView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    HealthView: {
      /**
       * @description Anything but health is an error.
       * @example ok
       * @enum {string}
       */
      status: "ok";
    };
    OperatorLogEntryView: {
      /**
       * @description The entry’s number.
       * @example 1042
       */
      id: string;
      /**
       * @description What was done, as its route.
       * @example POST /v1/requesters/{id}/deposits
       */
      action: string;
      /**
       * Format: uuid
       * @description The account, round, hire or batch that it named or made.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      subjectId: string | null;
      /**
       * Format: uuid
       * @description The account that it concerned.
       * @example 019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17
       */
      accountId: string | null;
      /**
       * @description The fields that were sent. Free text is only noted as `given`, since nothing here can be erased.
       * @example {
       *       "amount": 10000,
       *       "currency": "USD",
       *       "reference": "given"
       *     }
       */
      details: {
        [key: string]: unknown;
      };
      /**
       * Format: date-time
       * @description When.
       * @example 2030-01-31T17:00:00Z
       */
      createdAt: string;
    };
    OperatorLogEntryPage: {
      /** @description The items of this page. */
      data: components["schemas"]["OperatorLogEntryView"][];
      /**
       * @description Pass it as `cursor` to get the next page. Null on the last.
       * @example MTA0Mg
       */
      nextCursor: string | null;
    };
    MailStateView: {
      /**
       * Format: int64
       * @description Messages that have failed, and will be tried again.
       * @example 3
       */
      failingCount: number;
      /**
       * @description Why a message last failed, with no address in it.
       * @example The mail server (SMTP_URL) took no message: RCPT TO got 550 Quota exceeded
       */
      lastError: string | null;
      /**
       * Format: date-time
       * @description When that was.
       * @example 2030-01-31T17:00:00Z
       */
      failedAt: string | null;
      /**
       * Format: int64
       * @description Accounts that are marked `emailRefused`.
       * @example 3
       */
      refusedCount: number;
      /**
       * @description Whether the last login sent its password without encryption. Add `?requireTLS=true` to `SMTP_URL`.
       * @example false
       */
      passwordInClear: boolean;
    };
    ClearedView: {
      /**
       * Format: int64
       * @description Accounts whose mark was cleared.
       * @example 3
       */
      clearedCount: number;
    };
    RoundTerms: {
      /**
       * @description The auction to run. The operator sets the default, which with `lots` is always `frugal`, and with `offers` is `market`. A first-come round has none.
       * @example classic
       * @enum {string}
       */
      mechanism?: "classic" | "competitive" | "frugal" | "market";
      /**
       * Format: int64
       * @description The most workers to hire.
       * @example 3
       */
      hiringCap?: number;
      /**
       * @description Slots by skill. Each hire fills one slot of a skill that they have.
       * @example {
       *       "french": 2
       *     }
       */
      skillSlots?: {
        [key: string]: number;
      };
      /**
       * @description The most hires by attribute and group. Other groups are unlimited.
       * @example {
       *       "country": {
       *         "FR": 2
       *       }
       *     }
       */
      quotas?: {
        [key: string]: {
          [key: string]: number;
        };
      };
      /**
       * @description Pairs of workers not to hire together. Shown to the requester and the operator, and not in lists.
       * @example []
       */
      conflicts?: string[][];
      /**
       * Format: int64
       * @description The least to pay a hire. A lower bid counts as this.
       * @example 500
       */
      minPayment?: number;
      /**
       * Format: int64
       * @description The most to pay a hire. Under `frugal` and `market`, with no `maxRate`, it defaults to twice the budget over the places. With lots it is at most the budget over the lots.
       * @example 6000
       */
      maxPayment?: number;
      /**
       * Format: int64
       * @description No worker is paid more than this times their value.
       * @example 600
       */
      maxRate?: number;
      /**
       * Format: int32
       * @description Only with `frugal`: the percentage of a worker’s value that you would give up to get them for nothing instead of at their full price. 25 by default.
       * @example 25
       */
      thrift?: number;
      /**
       * Format: int32
       * @description Splits the job into so many equal parts, in place of a cap, slots, quotas and conflicts. Bids, `minPayment`, `maxPayment` and `maxRate` are then per lot.
       * @example 50
       */
      lots?: number;
      /**
       * Format: int32
       * @description The most lots to give one worker.
       * @example 50
       */
      maxLotsEach?: number;
      /**
       * Format: int64
       * @description The most to pay in all. It is held, with the fee on it, until the round clears.
       * @example 10000
       */
      budget: number;
    };
  };
  responses: {
    /** @description A refusal */
    Problem: {
      headers: {
        [name: string]: unknown;
      };
      content: {
        "application/problem+json": components["schemas"]["ProblemDocument"];
      };
    };
  };
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
  listRequesters: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
        /** @description Only the one with this external id. For example, `user-1042`. */
        externalId?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccountPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createRequester: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewRequester"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["KeyedAccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getRequester: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  updateRequester: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["RequesterChanges"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getOwnAccount: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  rotateKey: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["KeyedAccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  suspendAccount: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  reinstateAccount: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listDeposits: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["FundingPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createDeposit: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewFunding"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["FundingView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listWithdrawals: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["FundingPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createWithdrawal: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewFunding"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["FundingView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  eraseAccount: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccountView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createLoginLink: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["LoginLinkView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listWorkers: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
        /** @description Only the one with this external id. For example, `user-1042`. */
        externalId?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WorkerPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createWorker: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewWorker"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["KeyedWorkerView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getWorker: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WorkerView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  updateWorker: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["WorkerChanges"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WorkerView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getRate: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        currency: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["StandingRateView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  setRate: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        currency: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewRate"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["StandingRateView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteRate: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        currency: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  listRates: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["StandingRatePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listMutes: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["MutePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  setMute: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteMute: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  listQuestions: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["QuestionPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  setQuestion: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        key: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewQuestion"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["QuestionView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteQuestion: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        key: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteAnswer: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
        key: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WorkerView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  importWorkers: {
    parameters: {
      query?: {
        /** @description Reads a field from a column, as `FIELD=HEADING` or `FIELD=NUMBER`. Repeatable. */
        column?: string[];
        /** @description A column to pass over, by heading or by number. Repeatable. */
        ignoreColumn?: string[];
        /** @description Whether the table has a header, where its first row leaves that in doubt. */
        header?: boolean;
        /** @description A workbook’s sheet, by name or by number. For example, `Sheet1`. */
        sheet?: string;
        /** @description The file’s code page. It overrules the `charset` of the Content-Type. For example, `windows-1251`. */
        encoding?: string;
        /** @description What separates the cells. With `none`, each row is one cell. Worked out if left out. */
        separator?: "comma" | "semicolon" | "tab" | "pipe" | "none";
        /** @description False if a quotation mark is text like any other, and never wraps a cell. */
        quotes?: boolean;
        /** @description Say what the import would do, and change nothing. */
        preview?: boolean;
        /** @description False makes the accounts, and no invitations. */
        invite?: boolean;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["InvitedWorker"][];
        "text/csv": string;
        "text/tab-separated-values": string;
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PeopleImportView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  importRequesters: {
    parameters: {
      query?: {
        /** @description Reads a field from a column, as `FIELD=HEADING` or `FIELD=NUMBER`. Repeatable. */
        column?: string[];
        /** @description A column to pass over, by heading or by number. Repeatable. */
        ignoreColumn?: string[];
        /** @description Whether the table has a header, where its first row leaves that in doubt. */
        header?: boolean;
        /** @description A workbook’s sheet, by name or by number. For example, `Sheet1`. */
        sheet?: string;
        /** @description The file’s code page. It overrules the `charset` of the Content-Type. For example, `windows-1251`. */
        encoding?: string;
        /** @description What separates the cells. With `none`, each row is one cell. Worked out if left out. */
        separator?: "comma" | "semicolon" | "tab" | "pipe" | "none";
        /** @description False if a quotation mark is text like any other, and never wraps a cell. */
        quotes?: boolean;
        /** @description Say what the import would do, and change nothing. */
        preview?: boolean;
        /** @description False makes the accounts, and no invitations. */
        invite?: boolean;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["InvitedRequester"][];
        "text/csv": string;
        "text/tab-separated-values": string;
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PeopleImportView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listTasks: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["TaskPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createTask: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewTask"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["TaskView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getTask: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["TaskView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  updateTask: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["TaskChanges"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["TaskView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  archiveTask: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["TaskView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  setRosterEntry: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
        workerId: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["RosterChange"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RosterEntryView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteRosterEntry: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
        workerId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  listRoster: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RosterEntryPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  importRoster: {
    parameters: {
      query?: {
        /** @description Reads a field from a column, as `FIELD=HEADING` or `FIELD=NUMBER`. Repeatable. */
        column?: string[];
        /** @description A column to pass over, by heading or by number. Repeatable. */
        ignoreColumn?: string[];
        /** @description Whether the table has a header, where its first row leaves that in doubt. */
        header?: boolean;
        /** @description A workbook’s sheet, by name or by number. For example, `Sheet1`. */
        sheet?: string;
        /** @description The file’s code page. It overrules the `charset` of the Content-Type. For example, `windows-1251`. */
        encoding?: string;
        /** @description What separates the cells. With `none`, each row is one cell. Worked out if left out. */
        separator?: "comma" | "semicolon" | "tab" | "pipe" | "none";
        /** @description False if a quotation mark is text like any other, and never wraps a cell. */
        quotes?: boolean;
        /** @description `skip` leaves out the rows of people who have no account, and counts them. */
        unknown?: "refuse" | "skip";
        /** @description The mark before decimals, which settles `1.500`. */
        decimal?: "point" | "comma";
        /** @description The value of a row that has none. For example, `50`. */
        defaultValue?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["RosterRow"][];
        "text/csv": string;
        "text/tab-separated-values": string;
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RosterImportView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  setBlock: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        workerId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BlockView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteBlock: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        workerId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  listBlocks: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BlockPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  importBlocks: {
    parameters: {
      query?: {
        /** @description Reads a field from a column, as `FIELD=HEADING` or `FIELD=NUMBER`. Repeatable. */
        column?: string[];
        /** @description A column to pass over, by heading or by number. Repeatable. */
        ignoreColumn?: string[];
        /** @description Whether the table has a header, where its first row leaves that in doubt. */
        header?: boolean;
        /** @description A workbook’s sheet, by name or by number. For example, `Sheet1`. */
        sheet?: string;
        /** @description The file’s code page. It overrules the `charset` of the Content-Type. For example, `windows-1251`. */
        encoding?: string;
        /** @description What separates the cells. With `none`, each row is one cell. Worked out if left out. */
        separator?: "comma" | "semicolon" | "tab" | "pipe" | "none";
        /** @description False if a quotation mark is text like any other, and never wraps a cell. */
        quotes?: boolean;
        /** @description `skip` leaves out the rows of people who have no account, and counts them. */
        unknown?: "refuse" | "skip";
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["BlockRow"][];
        "text/csv": string;
        "text/tab-separated-values": string;
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BlockImportView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listItems: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
        /** @description Only those in this state. */
        state?: "free" | "reserved" | "dealt" | "answered" | "short" | "known";
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ItemPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  addItems: {
    parameters: {
      query?: {
        /** @description Reads a field from a column, as `FIELD=HEADING` or `FIELD=NUMBER`. Repeatable. */
        column?: string[];
        /** @description A column to pass over, by heading or by number. Repeatable. */
        ignoreColumn?: string[];
        /** @description Whether the table has a header, where its first row leaves that in doubt. */
        header?: boolean;
        /** @description A workbook’s sheet, by name or by number. For example, `Sheet1`. */
        sheet?: string;
        /** @description The file’s code page. It overrules the `charset` of the Content-Type. For example, `windows-1251`. */
        encoding?: string;
        /** @description What separates the cells. With `none`, each row is one cell. Worked out if left out. */
        separator?: "comma" | "semicolon" | "tab" | "pipe" | "none";
        /** @description False if a quotation mark is text like any other, and never wraps a cell. */
        quotes?: boolean;
      };
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewItem"][];
        "application/x-ndjson": string;
        "text/csv": string;
        "text/tab-separated-values": string;
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ItemImportView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteItem: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
        itemId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  updateItem: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
        itemId: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ItemChanges"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ItemView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  answerTest: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ItemResults"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ScoreView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  startTest: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["TestView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadLabels: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/x-ndjson": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadLabelsTable: {
    parameters: {
      query?: {
        /** @description Gives each field of an object a column of its own, as in `input.url`. */
        flat?: boolean;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listTaskWorkers: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["TaskWorkerPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getTaskReport: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createRound: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewRound"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  previewRound: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["RoundDraft"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundPreview"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listRounds: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
        /** @description Only those in this status. */
        status?: "scheduled" | "open" | "closed" | "cleared" | "cancelled";
        /** @description Only those with a slot for this skill, or that require it. For example, `french`. */
        skill?: string;
        /** @description Only those of this task. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        taskId?: string;
        /** @description Only those of this requester. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        requesterId?: string;
        /** @description Only the follow-ups of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        refillOf?: string;
        /** @description Only those with all of these words in their title or description. For example, `french leaflet`. */
        q?: string;
        /** @description For a worker: only those whose requirements they meet, and if first come, with a place open to them. */
        eligible?: boolean;
        /** @description A worker’s list has first-come rounds only with this, as they refuse bids. */
        include?: "firstCome";
        /** @description `closesAt` lists the earliest deadline first. By default the newest round comes first. */
        sort?: "closesAt";
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getRound: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  updateRound: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["RoundChanges"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  takePlace: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  closeRound: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  cancelRound: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  extendRound: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Deadline"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  refillRound: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewRefill"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RoundView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getBid: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BidView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  placeBid: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewBid"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BidView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  withdrawBid: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  listBids: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ListedBidPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listOffers: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
        /** @description Only those in this status. */
        status?: "open" | "accepted" | "declined" | "missed" | "withdrawn";
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OfferPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getOffer: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OfferView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  acceptOffer: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  declineOffer: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["OfferDecline"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OfferView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getAuditRecord: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditRecordView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getReport: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listHires: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description Only those of this task. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        taskId?: string;
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
        /** @description Only those of this worker. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        workerId?: string;
        /** @description Only those in this status. */
        status?: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
        /** @description Only those who got at most this percentage of their checks right. */
        maxAccuracy?: number;
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HirePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadHires: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description Only those of this task. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        taskId?: string;
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
        /** @description Only those of this worker. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        workerId?: string;
        /** @description Only those in this status. */
        status?: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
        /** @description Only those who got at most this percentage of their checks right. */
        maxAccuracy?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getHire: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listRoundHires: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description Only those of this task. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        taskId?: string;
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
        /** @description Only those of this worker. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        workerId?: string;
        /** @description Only those in this status. */
        status?: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
        /** @description Only those who got at most this percentage of their checks right. */
        maxAccuracy?: number;
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HirePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadRoundHires: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description Only those of this task. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        taskId?: string;
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
        /** @description Only those of this worker. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        workerId?: string;
        /** @description Only those in this status. */
        status?: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
        /** @description Only those who got at most this percentage of their checks right. */
        maxAccuracy?: number;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  submitHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Submission"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  declineHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Decline"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  approveHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Approval"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  rejectHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Rejection"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  reviseHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Revision"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  extendHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Extension"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  releaseHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Release"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  rateHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Rating"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteRating: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  appealHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Appeal"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  ruleOnHire: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Ruling"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireDetailView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createBonus: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewBonus"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PayoutView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  reviewHires: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Reviews"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ReviewedView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listMessages: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["MessagePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createMessage: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewMessage"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["MessageView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listHireItems: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
        /** @description Gives the results as they were in the submission with this number. */
        submission?: number;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HireItemPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  saveResults: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ItemResults"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ProgressView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listReplacedAnswers: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ReplacedAnswerPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadResults: {
    parameters: {
      query?: {
        /** @description Only those whose hire has this status. */
        status?: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/x-ndjson": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadResultsTable: {
    parameters: {
      query?: {
        /** @description Only those whose hire has this status. */
        status?: "hired" | "submitted" | "approved" | "rejected" | "appealed" | "declined" | "expired" | "released";
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
        /** @description Gives each field of an object a column of its own, as in `input.url`. */
        flat?: boolean;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listSubmissions: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SubmissionPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listFiles: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["FilePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createFile: {
    parameters: {
      query: {
        /** @description The name under which it is downloaded. */
        name: string;
      };
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/octet-stream": string;
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["FileView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadFile: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
        fileId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/octet-stream": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  removeFile: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
        fileId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  payBonuses: {
    parameters: {
      query?: {
        /** @description Reads a field from a column, as `FIELD=HEADING` or `FIELD=NUMBER`. Repeatable. */
        column?: string[];
        /** @description A column to pass over, by heading or by number. Repeatable. */
        ignoreColumn?: string[];
        /** @description Whether the table has a header, where its first row leaves that in doubt. */
        header?: boolean;
        /** @description A workbook’s sheet, by name or by number. For example, `Sheet1`. */
        sheet?: string;
        /** @description The file’s code page. It overrules the `charset` of the Content-Type. For example, `windows-1251`. */
        encoding?: string;
        /** @description What separates the cells. With `none`, each row is one cell. Worked out if left out. */
        separator?: "comma" | "semicolon" | "tab" | "pipe" | "none";
        /** @description False if a quotation mark is text like any other, and never wraps a cell. */
        quotes?: boolean;
        /** @description Shown to each worker whose entry has no reason of its own. “Bonus” by default. For example, `The second page is missing.`. */
        reason?: string;
        /** @description Also pay the hires that have a bonus already. Otherwise they are skipped. */
        again?: boolean;
        /** @description The mark before decimals in a table, which settles `1.500`. */
        decimal?: "point" | "comma";
      };
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ListedBonus"][];
        "text/csv": string;
        "text/tab-separated-values": string;
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BonusesView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listPayouts: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description Only those of this task. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        taskId?: string;
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
        /** @description Only those of this worker. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        workerId?: string;
        /** @description Only those in this status. */
        status?: "pending" | "approved" | "batched" | "paid" | "voided" | "written_off";
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PayoutPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadPayouts: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description Only those of this task. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        taskId?: string;
        /** @description Only those of this round. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        roundId?: string;
        /** @description Only those of this worker. For example, `019b3c52-7a10-7c3e-9d41-5f2a6b8c0e17`. */
        workerId?: string;
        /** @description Only those in this status. */
        status?: "pending" | "approved" | "batched" | "paid" | "voided" | "written_off";
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getPayout: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PayoutView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  resolvePayout: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Resolution"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PayoutView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listBatches: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BatchPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createBatch: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewBatch"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CreatedBatchView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getBatch: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BatchView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listBatchItems: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BatchItemPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadBatch: {
    parameters: {
      query?: {
        /** @description `plain` (the default) has a header; `paypal` is PayPal’s Payouts layout. */
        layout?: "plain" | "paypal";
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  settleBatch: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Settlement"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BatchView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  sendBatch: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BatchView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  dismissBatchAlert: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BatchView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listBalances: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BalancePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listLedgerEntries: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["LedgerEntryPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listAccountBalances: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BalancePage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listAccountLedgerEntries: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["LedgerEntryPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  downloadLedger: {
    parameters: {
      query?: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getStatement: {
    parameters: {
      query: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description The currency. */
        currency: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["StatementView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getAccountStatement: {
    parameters: {
      query: {
        /** @description From this time on. For example, `2030-01-31T17:00:00Z`. */
        from?: string;
        /** @description Up to this time, and without it. For example, `2030-01-31T17:00:00Z`. */
        to?: string;
        /** @description The currency. */
        currency: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["StatementView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listEvents: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["EventPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listWebhooks: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WebhookPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  createWebhook: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NewWebhook"];
      };
    };
    responses: {
      /** @description Created */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CreatedWebhookView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getWebhook: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WebhookView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  deleteWebhook: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description No Content */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      default: components["responses"]["Problem"];
    };
  };
  updateWebhook: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["WebhookChanges"];
      };
    };
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WebhookView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  rotateWebhookSecret: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CreatedWebhookView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listDeliveries: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DeliveryPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  redeliver: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat within 7 days gets the first answer, with `Idempotent-Replayed: true`. For example, `order-1042`. */
        "Idempotency-Key"?: string;
      };
      path: {
        id: string;
        deliveryId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DeliveryView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getMetrics: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/plain": string;
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  checkLive: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HealthView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  checkReady: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["HealthView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  listOperatorLog: {
    parameters: {
      query?: {
        /** @description The most items to return. 100 if left out. A page of large items ends sooner. */
        limit?: number;
        /** @description The `nextCursor` of the page before. */
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OperatorLogEntryPage"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  getMailState: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["MailStateView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  clearMailRefusals: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ClearedView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
  clearMailRefusal: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        workerId: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description OK */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ClearedView"];
        };
      };
      default: components["responses"]["Problem"];
    };
  };
}
