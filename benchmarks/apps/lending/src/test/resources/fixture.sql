delete from loan;
delete from member;
delete from book;

insert into book values ('9780141439518', 'Pride and Prejudice', 'Jane Austen', 2);
insert into book values ('9780141439587', 'Emma', 'Jane Austen', 1);
insert into book values ('9780142437247', 'Moby-Dick, or the Whale', 'Herman Melville', 5);

insert into member values (1, 'Adult reader', 'ADULT', 0);
insert into member values (2, 'Child reader', 'CHILD', 0);
insert into member values (3, 'Scholar', 'SCHOLAR', 500);
insert into member values (4, 'Debtor', 'ADULT', 750);

insert into loan values (1, '9780141439587', 1, '2024-03-20', null, 0);
insert into loan values (2, '9780142437247', 4, '2024-01-15', null, 0);
insert into loan values (3, '9780141439518', 1, '2024-03-05', null, 2);
insert into loan values (4, '9780141439518', 2, '2024-02-01', '2024-01-30', 0);
insert into loan values (5, '9780142437247', 2, '2024-03-15', null, 1);
