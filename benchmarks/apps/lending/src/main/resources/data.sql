insert into closure values ('2024-03-29');
insert into closure values ('2024-04-01');
insert into closure values ('2024-05-06');
