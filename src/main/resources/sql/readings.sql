-- A row for each meter and half hour, in kWh and kVArh. An actual beats an estimate; otherwise the later delivery stands.
SELECT meter AS mpan, settlement_date, p + 1 AS period,
  timestampadd(MINUTE, 30 * p, make_timestamp(year(settlement_date), month(settlement_date), day(settlement_date), 0, 0, 0, 'Europe/London')) AS start,
  ai.wh * 0.001 AS ai, ae.wh * 0.001 AS ae, ri.wh * 0.001 AS ri, re.wh * 0.001 AS re,
  IF(least(ai.actual, ae.actual, ri.actual, re.actual), 'A', 'E') AS flag,
  coalesce(ai.source, ae.source, ri.source, re.source) AS source,
  coalesce(ai.line, ae.line, ri.line, re.line) AS line
FROM (
  SELECT meter, settlement_date, p,
    max(IF(ai[p] IS NULL, NULL, struct(getbit(ai_estimated, p) = 0 AS actual, run, sent_at, source, line, ai[p] AS wh))) AS ai,
    max(IF(ae[p] IS NULL, NULL, struct(getbit(ae_estimated, p) = 0 AS actual, run, sent_at, source, line, ae[p] AS wh))) AS ae,
    max(IF(ri[p] IS NULL, NULL, struct(getbit(ri_estimated, p) = 0 AS actual, run, sent_at, source, line, ri[p] AS wh))) AS ri,
    max(IF(re[p] IS NULL, NULL, struct(getbit(re_estimated, p) = 0 AS actual, run, sent_at, source, line, re[p] AS wh))) AS re
  FROM deliveries LATERAL VIEW explode(sequence(0, size(coalesce(ai, ae, ri, re)) - 1)) AS p
  GROUP BY meter, settlement_date, p)
WHERE coalesce(ai.wh, ae.wh, ri.wh, re.wh) IS NOT NULL
