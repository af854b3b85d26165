-- The size of a job's steps and report, which counts towards its owner's quota.
alter table jobs add column stored_bytes bigint not null default 0;
update jobs set stored_bytes = octet_length(steps) + octet_length(report);
create index jobs_by_size on jobs (owner, stored_bytes);

-- The summaries that views keep beside a network, which count too.
create table summaries (
    network_id   text not null references networks (id) on delete cascade,
    object_key   text not null,
    stored_bytes bigint not null,
    primary key (network_id, object_key)
);
