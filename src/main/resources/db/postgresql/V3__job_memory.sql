-- What a job reserves of the Java heap, and the memory limit that its route was planned for.
-- Jobs of earlier versions reserve no heap, and were planned without a limit.
alter table jobs add column estimated_heap_bytes bigint not null default 0;
alter table jobs add column memory_limit bigint not null default 9223372036854775807;
