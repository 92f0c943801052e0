/* A campaign's progress and its closing table. */
#ifndef CLI_VIEWS_CAMPAIGN_H
#define CLI_VIEWS_CAMPAIGN_H

#include "cli/command.h"
#include "fuzz/running/campaign/campaign.h"

/* One line that is redrawn on a terminal, and otherwise a plain line now and then. */
void view_campaign_progress(const campaign_status *status);

/* Writes the folder's reports, prints its summary, and gives the exit status that it calls for.
 * `as_whole` is as in summary_of. */
exit_status view_campaign_result(const store *opened, bool as_whole, bool json);

#endif
