/** The webhook's own queue joins the stored jobs. Each post is tried for a day. */
export const alertPostsAsJobs = `
INSERT INTO jobs (id, kind, title, created_at, expires_at)
  SELECT 'post-' || id, 'alert_post', 'Post an alert', created_at, created_at + 86400000
  FROM alert_posts ORDER BY id;
INSERT INTO job_steps (job_id, kind, target_id, name, description, input, idempotency_key, state,
    due_at)
  SELECT 'post-' || id, 'alert_post', 'webhook', 'webhook', '',
    json_object('text', text, 'failures', failures), 'post-' || id, 'waiting', due_at
  FROM alert_posts ORDER BY id;
DROP TABLE alert_posts;
`
