-- As for the aggregated lines, whose months these share.
SELECT t.* EXCEPT (command_id), m.run
FROM raw_${table} t
JOIN (
  SELECT w.month, max(r.run) AS run, max_by(r.command_id, r.run) AS command_id
  FROM (SELECT DISTINCT month, command_id FROM raw_${table}) w
  JOIN runs r
    ON r.command_id = w.command_id
    OR (array_contains(r.results, '${table}') AND w.month BETWEEN r.first_month AND r.last_month)
  GROUP BY w.month) m ON t.command_id = m.command_id AND t.month = m.month
