package parcels

import com.sun.net.httpserver.HttpExchange
import com.sun.net.httpserver.HttpServer
import java.net.InetAddress
import java.net.InetSocketAddress

class Api(private val courier: Courier) : AutoCloseable {
    private val server = HttpServer.create(InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0)
    val port: Int get() = server.address.port

    init {
        route("/quote") { query ->
            val sides = query.getValue("size").split("x").map(String::toInt)
            val parcel = Parcel(query.getValue("grams").toInt(), sides)
            val offer = quote(parcel, query.getValue("to"), query["express"] == "yes")
            "${euros(offer.cents)} in ${offer.days} days"
        }
        route("/track") { query -> courier.track(query.getValue("id").toInt()) }
        server.start()
    }

    private fun route(path: String, answer: (Map<String, String>) -> String?) {
        server.createContext(path) { exchange ->
            val pairs = exchange.requestURI.query.split("&")
            val query = pairs.associate { it.substringBefore("=") to it.substringAfter("=") }
            try {
                val text = answer(query)
                exchange.reply(if (text == null) 404 else 200, text ?: "unknown")
            } catch (invalid: IllegalArgumentException) {
                exchange.reply(400, invalid.message.orEmpty())
            }
        }
    }

    private fun HttpExchange.reply(status: Int, text: String) {
        val body = text.toByteArray()
        sendResponseHeaders(status, body.size.toLong())
        responseBody.use { it.write(body) }
    }

    override fun close() = server.stop(0)
}
