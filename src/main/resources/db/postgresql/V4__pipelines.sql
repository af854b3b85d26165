-- What a client may ask of a job besides its steps.
alter table jobs add column keep boolean not null default false;
alter table jobs add column engine text not null default 'local';
alter table jobs add column alias text;
alter table jobs add column callback text;

-- The time limit that held when the job was submitted. Null means that there is none.
alter table jobs add column time_limit_ms bigint;

-- The methods of a job's steps, with spaces between them. The list of jobs is filtered by it.
alter table jobs add column methods text not null default '';
-- PostgreSQL's JSON functions refuse the escape of the character 0, which a parameter may hold.
update jobs set methods = (
    select string_agg(step ->> 'method', ' ') from json_array_elements(replace(steps, '\u0000', '\u0020')::json) as step
);

create table aliases (
    owner      text not null,
    name       text collate "C" not null,
    network_id text collate "C" not null references networks (id),
    input_id   text collate "C", -- if the network is a result: its input, which may have been deleted
    updated_at bigint not null,
    primary key (owner, name)
);
create index aliases_by_network on aliases (network_id);
create index aliases_by_input on aliases (input_id);

-- The callbacks that are still to be delivered.
create table callbacks (
    id       text primary key, -- the job's; no reference, since a callback outlives a deleted job
    url      text not null,
    body     text not null, -- JSON
    attempts integer not null,
    due_at   bigint not null
);
create index callbacks_by_time on callbacks (due_at);
