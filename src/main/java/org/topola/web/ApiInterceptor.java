package org.topola.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.topola.platform.Role;
import org.topola.problem.Code;

/** Refuses API calls to a worker, and query parameters on a route that takes none. */
record ApiInterceptor(Role role) implements HandlerInterceptor {
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (!role.servesApi()) {
            throw Code.NOT_FOUND.because("This process is a worker. Send API calls to an API node.");
        }
        if (handler instanceof HandlerMethod route
                && !request.getMethod().equals("OPTIONS")
                && !List.of(route.getMethod().getParameterTypes()).contains(HttpServletRequest.class)) {
            Query.of(request).only(List.of());
        }
        return true;
    }
}
