package parcels

import java.sql.Connection
import java.sql.ResultSet
import java.sql.Statement

data class Shipment(val id: Int, val country: String, val cents: Int, val status: Status)

class Shipments(private val database: Connection) {
    init {
        database.createStatement().use { it.execute("runscript from 'classpath:schema.sql'") }
    }

    fun add(customer: String, country: String, cents: Int): Int {
        val sql = "insert into shipment (customer, country, cents) values (?, ?, ?)"
        database.prepareStatement(sql, Statement.RETURN_GENERATED_KEYS).use { insert ->
            insert.setString(1, customer)
            insert.setString(2, country.uppercase())
            insert.setInt(3, cents)
            insert.executeUpdate()
            return insert.generatedKeys.apply { next() }.getInt(1)
        }
    }

    fun find(id: Int): Shipment? = query("select * from shipment where id = ?", id, ::shipment).singleOrNull()

    fun billable(customer: String): List<Shipment> =
        query("select * from shipment where customer = ? and status <> 'CANCELLED' order by id", customer, ::shipment)

    fun setStatus(id: Int, status: Status) = update("update shipment set status = ? where id = ?", status.name, id)

    fun addScan(id: Int, minute: Int, place: String) = update("insert into scan values (?, ?, ?)", id, minute, place)

    fun route(id: Int): List<String> =
        query("select place from scan where shipment = ? order by at_minute", id) { it.getString(1) }

    private fun shipment(row: ResultSet): Shipment {
        val status = Status.valueOf(row.getString("status"))
        return Shipment(row.getInt("id"), row.getString("country"), row.getInt("cents"), status)
    }

    private fun update(sql: String, vararg values: Any) {
        database.prepareStatement(sql).use { statement ->
            values.forEachIndexed { index, value -> statement.setObject(index + 1, value) }
            statement.executeUpdate()
        }
    }

    private fun <T> query(sql: String, key: Any, read: (ResultSet) -> T): List<T> =
        database.prepareStatement(sql).use { statement ->
            statement.setObject(1, key)
            val rows = statement.executeQuery()
            buildList { while (rows.next()) add(read(rows)) }
        }
}
