-- Whether a network's rows and columns are different kinds of node. Null means that it is not known yet.
alter table networks add column two_mode boolean;

-- Without labels, the shape decides.
update networks set two_mode = (profile ->> 'rows' <> profile ->> 'columns') where not labelled;

-- A labelled rectangle is two-mode, unless it may hold chosen rows of a one-mode network.
update networks set two_mode = true
where labelled
    and profile ->> 'rows' <> profile ->> 'columns'
    and not coalesce(origin ->> 'rowsAmongColumns', false);

-- The other networks need their labels, which are in the object store. TwoModeBackfill fills them in on first use.
