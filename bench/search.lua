-- For wrk: a small search with a regular expression, which always goes to a worker.
wrk.method = "POST"
wrk.body = '{"text": "due 2026-03-01", "pattern": "[0-9]{4}"}'
